"""Changes to an enquiry. They are not journal commands, since other roles read the journal; each is logged here."""

from typing import Any

from hospitals.models import Enquiry
from hospitals.reunification.findings import findings_for
from hospitals.reunification.register import Register
from incidents.journal.registry import Refusal
from incidents.journal.writer import exclusive_write
from incidents.models import User
from incidents.queries.disclosures import log_disclosure

# One answer for every cause, so that it tells nothing about the patient.
OUT_OF_DATE = "Nothing was changed, because the list had changed. Look again."


def take_enquiry(user: User, said: dict[str, Any]) -> Enquiry:
    with exclusive_write():
        taken = {"taken_by": user.name, "taken_at": said["incident"].now()}
        enquiry, new = Enquiry.objects.update_or_create(
            key=said["key"], defaults=said, create_defaults=said | taken
        )
        log_disclosure(user, "enquiry", enquiry.incident, f"{enquiry} was {'recorded' if new else 'edited'}.")
    return enquiry


def set_closed(user: User, enquiry: Enquiry, *, closed: bool) -> None:
    with exclusive_write():
        enquiry.closed_at = enquiry.incident.now() if closed else None
        enquiry.save(update_fields=["closed_at"])
        log_disclosure(
            user, "enquiry", enquiry.incident, f"{enquiry} was {'closed' if closed else 'reopened'}."
        )


def judge(user: User, enquiry: Enquiry, mark: str, *, confirmed: bool) -> None:
    """Only a patient who is on offer now, under the name that the person saw."""
    register = Register(enquiry.incident)
    with exclusive_write():
        # Two people must not confirm two different patients at once.
        enquiry = Enquiry.objects.select_for_update().get(pk=enquiry.pk)
        record = next(
            (c.record for c in findings_for(enquiry, register).shown if c.record.mark == mark), None
        )
        if record is None:
            raise Refusal(OUT_OF_DATE)
        enquiry.verdicts.filter(patient__in=[record.id, *record.merged_records]).delete()
        enquiry.verdicts.create(
            patient_id=record.id,
            confirmed=confirmed,
            name_digest=record.name_digest,
            by=user.name,
            at=enquiry.incident.now(),
        )
        detail = f"{enquiry}: {'confirmed' if confirmed else 'ruled out'} {record.tag}."
        log_disclosure(user, "match", register.incidents[record.incident_id], detail)


def undo(user: User, enquiry: Enquiry, verdict_id: str) -> None:
    register = Register(enquiry.incident)
    verdict = next((each for each in enquiry.verdicts.all() if str(each.pk) == verdict_id), None)
    record = register.find(verdict.patient_id) if verdict else None
    if record is None:
        raise Refusal(OUT_OF_DATE)
    with exclusive_write():
        enquiry.verdicts.filter(patient__in=[record.id, *record.merged_records]).delete()
        detail = f"{enquiry}: undid the decision on {record.tag}."
        log_disclosure(user, "match", register.incidents[record.incident_id], detail)
