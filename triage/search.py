"""Finding patients by part of a tag or name."""

from django.db.models import Case, Q, QuerySet, When
from django.db.models.functions import Coalesce

from incidents.models import Incident
from incidents.support.fields import spoken_key
from incidents.support.wording import folded
from triage.models import Patient, Tag


def matching(patients: QuerySet[Patient], incident: Incident, text: str) -> QuerySet[Patient]:
    """A name's words may come in any order. Whoever wears exactly this tag is first."""
    key = spoken_key(text)
    if not key:
        return patients
    wearers = Tag.objects.filter(incident=incident).values(wearer=Coalesce("patient__merged_into", "patient"))
    words = folded(text).replace(",", " ").replace("-", " ").split()
    named = Q(*(Q(search_name__contains=word) for word in words))
    exact_first = Case(When(pk__in=wearers.filter(key=key), then=0), default=1)
    found = patients.filter(Q(pk__in=wearers.filter(key__contains=key)) | named)
    return found.order_by(exact_first, "found_at", "tag_order")
