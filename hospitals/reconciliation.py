"""Everyone and everything that stands between an incident and "all accounted for"."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

from django.db.models import Q, QuerySet

from hospitals.models import Hospital
from hospitals.vocabulary import NO_LONGER_THERE
from incidents.models import Incident
from incidents.support.fields import spoken_key
from incidents.support.wording import counted
from triage.models import Patient
from triage.queries import Tally, tally_of
from triage.rules.tags import is_stand_in_name

ETA_GRACE = timedelta(minutes=5)
WITHOUT_AN_ETA = timedelta(minutes=45)


def overdue_at(now: datetime) -> Q:
    return overdue_by(now - ETA_GRACE, now - WITHOUT_AN_ETA)


def overdue_by(due_by: datetime, left_by: datetime) -> Q:
    late = Q(eta__lte=due_by) | Q(eta=None, departed_at__lte=left_by)
    return late & Q(status="en_route", missing=False)


@dataclass(frozen=True)
class Duplicate:
    first: str
    second: str
    reason: str


@dataclass(frozen=True)
class Reconciliation:
    tally: Tally
    duplicates: list[Duplicate]
    untagged: int

    @property
    def problems(self) -> list[str]:
        found = []
        if self.tally.unaccounted:
            where = f"{self.tally.waiting} on scene, {self.tally.en_route} not confirmed by a hospital"
            if self.tally.in_question:
                where += f", {self.tally.in_question} with an open question"
            found.append(f"{counted(self.tally.unaccounted, 'patient')} not accounted for ({where})")
        if self.duplicates:
            found.append(counted(len(self.duplicates), "possible duplicate"))
        if self.untagged:
            found.append(f"{self.untagged} reported but never recorded")
        return found


def reconcile(incident: Incident) -> Reconciliation:
    tally = tally_of(incident)
    return Reconciliation(tally, possible_duplicates(incident), tally.unrecorded)


def unaccounted_groups(incident: Incident, now: datetime) -> dict[str, QuerySet[Patient]]:
    """The most worrying first. Nobody is in two."""
    patients = incident.patients.select_related("hospital")
    away = patients.filter(status="en_route").order_by("departed_at", "tag_order")
    return {
        "Not on their unit": away.filter(missing=True),
        "Overdue at a hospital": away.filter(overdue_at(now)),
        "Departed, not confirmed": away.filter(missing=False).exclude(overdue_at(now)),
        "Still on scene": patients.filter(status="on_scene").exclude(category="deceased"),
    }


def possible_duplicates(incident: Incident) -> list[Duplicate]:
    alike: dict[tuple[str, str], list[tuple[str, str, list[str]]]] = defaultdict(list)
    rows = incident.patients.values_list("pk", "tag", "search_name", "distinct_from", "related_records")
    for key, tag, name, distinct_from, related in rows:
        record = str(key), tag, distinct_from + related
        if spoken_key(tag).isdigit():
            alike["The tags differ only by leading zeros", spoken_key(tag).lstrip("0")].append(record)
        # A first name alone, or a stand-in, is shared by many.
        if len(words := name.replace(",", " ").split()) > 1 and not is_stand_in_name(name):
            alike["The same name", " ".join(sorted(words))].append(record)
    pairs = {
        (tag, other_tag): reason
        for (reason, _), records in alike.items()
        for (key, tag, distinct), (other_key, other_tag, other_distinct) in pairwise(records)
        if other_key not in distinct and key not in other_distinct
    }
    return [Duplicate(*tags, reason) for tags, reason in pairs.items()]


def away_from_trauma_care(incident: Incident) -> QuerySet[Patient]:
    """Those who need a trauma center, and are at or bound for some other hospital."""
    others = Hospital.objects.filter(trauma_level=None, pediatric_trauma_level=None).values("pk")
    needing = Q(needs_trauma_center=True)
    if incident.kind in ("trauma", "mixed"):
        unscreened = Q(category="immediate") & ~Q(details__has_key="no_trauma_center")
        medical = Q(details__has_key="medical", details__medical=True)
        needing |= unscreened & ~medical if incident.kind == "mixed" else unscreened
    patients = incident.patients.filter(needing, hospital__in=others)
    return patients.exclude(disposition__in=NO_LONGER_THERE).exclude(category="deceased")
