"""What is done, and said, when both incidents have the same thing."""

from itertools import count

from django.db.models import F, Max, Q

from hospitals.models import Report
from incidents.journal import late
from incidents.journal.registry import Act
from incidents.models import Incident
from incidents.queries.chart import Chart
from incidents.support.wording import listed
from mci.merging.matching_rows import matching_rows, repoint
from transport.models import ProviderAnswer, Unit

LONGEST_NAME = 40


def join_units(act: Act, other: Incident) -> None:
    """One call sign is one unit. Its latest move stands, and blanks are filled from the earlier one."""
    pairs = matching_rows(act.incident.units.all(), other.units.all(), "key")
    repoint(Unit, {theirs.pk: ours.pk for ours, theirs in pairs})
    columns = [field.attname for field in Unit._meta.fields if field.name not in ("id", "incident")]
    for ours, theirs in pairs:
        earlier, later = sorted(
            (theirs, ours), key=lambda unit: (unit.status_at, unit.status == Unit.Status.TRANSPORTING)
        )
        for column in columns:
            blanks = ("", None, Unit.Kind.OTHER) if column == "kind" else ("", None)
            setattr(ours, column, getattr(earlier if getattr(later, column) in blanks else later, column))
        theirs.delete()
        ours.save()


def mention_counts(act: Act, other: Incident) -> None:
    """Two counts of one scene describe the same people, so they are not added."""
    if matching_rows(act.incident.count_reports.all(), other.count_reports.all(), "group", "kind"):
        act.warn(
            "Both had reported counts. The latest stands, so count again if they covered different people."
        )


def keep_latest_reports(act: Act, other: Incident) -> None:
    """Real incidents already share what hospitals say. Two drills each have their own."""
    reports = Report.objects.filter(drill=act.incident), Report.objects.filter(drill=other)
    for ours, theirs in matching_rows(*reports, "hospital_id"):
        for columns in (
            ("status_at", "status", "status_by", "status_reason", "diversion_type", "diversion_until"),
            ("answered_at", "beds", "bed_types", "answered_by", "overloaded_past"),
            ("flags_at", "surge_plan", "decontamination", "flags_by"),
        ):
            our_time, their_time = getattr(ours, columns[0]), getattr(theirs, columns[0])
            if their_time and (our_time is None or their_time > our_time):
                for column in columns:
                    setattr(ours, column, getattr(theirs, column))
        theirs.delete()
        ours.save()


def keep_latest_provider_answers(act: Act, other: Incident) -> None:
    answers = ProviderAnswer.objects.filter(drill=act.incident), ProviderAnswer.objects.filter(drill=other)
    for pair in matching_rows(*answers, "provider_id"):
        min(pair, key=lambda answer: answer.answered_at).delete()


def join_groups(act: Act, other: Incident) -> None:
    """A key never changes, because queued entries name their group by it."""
    for ours, theirs in matching_rows(act.incident.groups.all(), other.groups.all(), "key"):
        if ours.name.casefold() != theirs.name.casefold():
            act.warn(f"The group {theirs.name} is now part of {ours.name}.")
        theirs.delete()
    names = {group.name.casefold() for group in act.incident.groups.all()}
    taken = names | {group.name.casefold() for group in other.groups.all()}
    for group in other.groups.all():
        if group.name.casefold() in names:
            old, group.name = group.name, _unused(group.name, taken)
            group.save()
            act.warn(f"Both had a group {old}. That of {other.name} is now {group.name}.")


def tell_areas_apart(act: Act, other: Incident) -> None:
    taken = {area.name.casefold() for incident in (act.incident, other) for area in incident.areas.all()}
    for ours, theirs in matching_rows(act.incident.areas.all(), other.areas.all(), "kind", "name"):
        if ours.location.casefold() == theirs.location.casefold():
            theirs.delete()
        else:
            theirs.name = _unused(theirs.name, taken)
            theirs.save()
            act.warn(f"{ours} is at {ours.location}, and {theirs} is at {theirs.location}.")


def _unused(name: str, taken: set[str]) -> str:
    numbered = (f"{name[: LONGEST_NAME - 4]} {number}".strip() for number in count(2))
    return next(candidate for candidate in numbered if candidate.casefold() not in taken)


def resolve_positions(act: Act, other: Incident) -> None:
    """Where only one may hold a position, the survivor's holder keeps it."""
    chart, holders = Chart(act.incident), list(act.incident.assignments.filter(until=None))
    for theirs in other.assignments.filter(until=None):
        rivals = [ours for ours in holders if (ours.position, ours.group) == (theirs.position, theirs.group)]
        if not rivals:
            continue
        seat = chart.seat(f"{theirs.position}.{theirs.group}")
        if any((ours.user_id, ours.name) == (theirs.user_id, theirs.name) for ours in rivals):
            theirs.until = act.now
        elif seat and seat.takes_several:
            theirs.sole = False
        else:
            theirs.until = act.now
            act.warn(
                f"{rivals[0].name} stays {seat.title if seat else theirs.position}, and {theirs.name} is relieved."
            )
        theirs.save()


def drop_repeated_ticks(act: Act, other: Incident) -> None:
    for ours, theirs in matching_rows(act.incident.ticks.all(), other.ticks.all(), "checklist", "item"):
        max(ours, theirs, key=lambda tick: tick.at).delete()


def renumber_requests(act: Act, other: Incident) -> None:
    last = act.incident.resource_requests.aggregate(last=Max("number", default=0))["last"]
    # Highest first: a number must be unique at every step.
    requests = list(other.resource_requests.order_by("-number")) if last else []
    for request in requests:
        request.number += last
        request.save()
    if changes := [f"{r.number - last} is now {r.number}" for r in reversed(requests) if r.outstanding]:
        act.warn(f"Of the requests from {other.name}, {listed(changes)}. Cancel any that both asked for.")


def respell_supplies(act: Act, other: Incident) -> None:
    spellings = {
        item.casefold(): item for item in act.incident.supply_movements.values_list("item", flat=True)
    }
    for item in set(other.supply_movements.values_list("item", flat=True)):
        other.supply_movements.filter(item=item).update(item=spellings.get(item.casefold(), item))


def end_repeated_responses(act: Act, other: Incident) -> None:
    in_force = {
        response.name.casefold() for response in act.incident.modified_responses.filter(ended_at=None)
    }
    for response in other.modified_responses.filter(ended_at=None):
        # Closing had ended it, and a merge must not bring it back into force.
        if other.closed_at or response.name.casefold() in in_force:
            response.ended_at = max(other.closed_at or act.now, response.started_at)
            response.ended_by = act.actor_name
            response.save()


def renumber_codes(act: Act, other: Incident) -> None:
    other.join_codes.update(number=F("number") + act.incident.join_codes.count())


def carry_alerts(act: Act, other: Incident) -> None:
    """They come just before the merge's own alert, so each desk has one banner and one tap answers it."""
    other.alerts.filter(still_true(other)).update(seq=act.seq - 1)


def still_true(other: Incident) -> Q:
    """Word that no more patients will be sent must not appear under the name of a running incident."""
    return ~Q(desk="") & ~Q(text=late.ALERT) if other.closed_at else Q()
