"""Every identifier that the record has ever held, including names since corrected or struck out."""

from hospitals.models import Call, Enquiry
from incidents.models import Incident, Organisation
from mci.reports.paperwork.scrub import Scrubber
from triage.models import PatientFact, Tag


def scrubber_for(incident: Incident) -> Scrubber:
    names, numbers = set(), set(Tag.objects.filter(incident=incident).values_list("text", flat=True))
    facts = PatientFact.objects.filter(patient__incident=incident, kind__in=["details", "stay"])
    companions = set()
    for data in facts.values_list("data", flat=True):
        names.add(data.get("name"))
        companions.add(data.get("belongs_with"))
        numbers.add(data.get("record_number"))
    # A companion is given by tag or by name.
    names |= {text for text in companions if text and not any(map(str.isdigit, text))}
    numbers |= companions
    for sought, asker, phone in Enquiry.objects.filter(incident=incident).values_list(
        "name", "asker", "phone"
    ):
        names |= {sought, asker}
        numbers.add(phone)
    for caller, phone in Call.objects.filter(enquiry__incident=incident).values_list("caller", "phone"):
        names.add(caller)
        numbers.add(phone)
    keep = [
        *(name for pair in Organisation.objects.values_list("name", "short_name") for name in pair),
        # "Medic 101" is kept beside tag 101; a car known by its driver is not.
        *(sign for sign in incident.units.values_list("call_sign", flat=True) if sign[-1].isdigit()),
        *incident.assignments.values_list("name", flat=True),
        *(position.title or "" for position in incident.plan.positions),
        *(level.name for level in incident.plan.levels),
    ]
    return Scrubber(names=filter(None, names), numbers=filter(None, numbers), keep=keep)
