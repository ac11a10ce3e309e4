"""The instructor's desk, and the casualties that a person in a drill is shown."""

from hospitals.access import desk_of
from hospitals.models import Hospital
from incidents.live.registry import WORKING, Context, View, panel
from incidents.queries import open_incidents
from incidents.queries.playing import shows_at
from mci.drills.models import Drill
from mci.drills.players.slips import SLIPS, slip_behind
from mci.drills.step import PARTS, nearest_hospitals, taken_parts, unrecorded
from triage.access import patient_for
from triage.queries import tally_of

SPEEDS = (1, 2, 5, 10, 30)


@panel(
    "instructor",
    "mci/drills/instructor_panel.html",
    costly=True,
    reads=["incident", "patients", "organisation"],
)
def instructor(view: View) -> Context:
    incident = view.incident
    drill, taken = Drill.objects.filter(incident=incident).first(), taken_parts(incident)

    def parts(titles: dict[str, str]) -> list[tuple[str, str, bool]]:
        return [(part, title, part in taken) for part, title in titles.items()]

    return {
        "drill": drill,
        "speeds": SPEEDS,
        "slips": {name: slip.words for name, slip in SLIPS.items()},
        "tally": view.once(tally_of, incident),
        "parts": parts(PARTS),
        "hospitals": parts(
            dict(Hospital.objects.filter(active=True, confirmed=True).values_list("pk", "short_name"))
        ),
    }


@panel("next-casualty", "mci/drills/casualty.html", reads=["incident", "patients", "organisation"])
def next_casualty(view: View) -> Context:
    """A person at triage sets their own pace, so everyone at the scene is there to be found."""
    incident = view.incident
    drill = Drill.objects.filter(incident=incident).first() if incident.players is not None else None
    if drill is None or incident.closed_at:
        return {}
    if "triage" not in taken_parts(incident):
        return {"simulated": True}
    waiting = [victim for victim in unrecorded(drill, float("inf")) if not victim.group.comes_by]
    return (
        {"victim": waiting[0], "signs": waiting[0].signs(drill.minute), "left": len(waiting)}
        if waiting
        else {"all_found": True}
    )


@panel(
    "drill-door",
    "mci/drills/door.html",
    reads=["incident", "patients", "organisation"],
    audiences=["hospital", "dispatch"],
    county_wide=True,
    guard=desk_of,
)
def door(view: View) -> Context:
    slug, arriving = desk_of(view).pk, []
    scripted = [incident for incident in view.once(open_incidents) if incident.players is not None]
    for drill in Drill.objects.filter(incident__in=[i for i in scripted if slug in taken_parts(i)]):
        nearest = nearest_hospitals(drill.incident)
        here = [
            v
            for v in unrecorded(drill, drill.minute)
            if v.group.comes_by and nearest and nearest[v.hospital_rank % len(nearest)].pk == slug
        ]
        arriving += [(victim, victim.signs(drill.minute), len(here)) for victim in here[:1]]
    return {"arriving": arriving}


@panel("drill-finding", "mci/drills/finding.html", reads=["patients"], audiences=(*WORKING, "hospital"))
def finding(view: View) -> Context:
    """In a drill there is nobody to go and look at, so the card says what would be found. The argument is a tag."""
    patient = view.once(patient_for, view.audience, view.incident, view.argument)
    drill = Drill.objects.filter(incident=view.incident).first() if patient and patient.conflict else None
    found = slip_behind(drill, patient) if drill and patient else None
    return {"finding": found[1].finding if found else ""}


@panel(
    "drills-to-join",
    "mci/drills/to_join.html",
    reads=["incident", "organisation"],
    audiences=["hospital"],
    county_wide=True,
)
def drills_to_join(view: View) -> Context:
    slug = view.audience.hospital
    return {"drills": [(each, shows_at(each, slug)) for each in view.once(open_incidents) if each.drill]}
