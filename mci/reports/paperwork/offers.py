"""Which files a person may take. The page lists these, and a download must be one of them."""

from dataclasses import dataclass, replace

from incidents.access import FIELD
from incidents.models import Incident, Role, User
from mci.reports.exports import may_take_identified
from mci.reports.paperwork.builds import Job
from mci.reports.paperwork.catalogue import forms_of
from mci.reports.paperwork.standard_forms import HICS_254, ICS_214


@dataclass(frozen=True)
class Offer:
    name: str
    title: str
    job: Job
    identified: bool
    has_csv: bool = False

    @property
    def is_packet(self) -> bool:
        return len(self.job.forms) > 1


def offers_to(user: User, incident: Incident) -> list[Offer]:
    forms = forms_of(incident.plan)
    job = Job(incident.plan_version_id, [], str(incident.pk), incident.drill)
    each = {
        name: Offer(name, form.title, replace(job, forms=[name]), form.identified, bool(form.csv))
        for name, form in forms.items()
    }
    if user.role == Role.HOSPITAL:
        own = each[HICS_254.id]
        assert user.organisation_id
        return [replace(own, job=replace(own.job, hospital=user.organisation_id))]
    nameless = [name for name, form in forms.items() if not form.identified]
    for_review = Offer(
        "review-packet", "Packet without patient identifiers", replace(job, forms=nameless), False
    )
    if may_take_identified(user, incident):
        return [
            Offer("packet", "Full packet", replace(job, forms=list(forms)), True),
            for_review,
            *each.values(),
        ]
    offers = [for_review, *(each[name] for name in nameless)]
    if user.role in FIELD:
        log = each[ICS_214.id]
        offers.append(replace(log, title=f"{log.title}: your own", job=replace(log.job, person=str(user.pk))))
    return offers
