"""The drill that `mci demo` opens into, and its one-tap seats."""

from collections import Counter
from datetime import timedelta
from uuid import uuid4

from django.http import Http404
from django.urls import reverse
from django.utils import timezone

from hospitals.models import Hospital
from hospitals.reunification.actions import take_enquiry
from incidents.access import DISPATCH_DESK
from incidents.journal.writer import issue
from incidents.models import Incident, Role, User
from mci.drills import director
from mci.drills.scenario import read_scenario
from mci.drills.step import take_position
from triage.models import Patient

MINUTES_IN = 10
# Title, role, home screen, and the parts that the simulation leaves to whoever sits there.
SEATS = {
    "supervisor": ("Drill supervisor", Role.RESPONDER, "command", ["command", "transport"]),
    "medic": ("Drill medic", Role.RESPONDER, "triage", ["triage"]),
    "dispatcher": ("Drill dispatcher", Role.DISPATCH, None, [DISPATCH_DESK]),
    "reunification": ("Drill family liaison", Role.REUNIFICATION, None, []),
    "administrator": ("Drill administrator", Role.ADMIN, None, []),
}


def begin() -> None:
    drill = director.start(
        read_scenario("bus-crash"), seed=1, began_at=timezone.now() - timedelta(minutes=MINUTES_IN)
    )
    director.play_fast(drill, until=MINUTES_IN)
    director.go_live(drill)
    sought = next(
        victim for victim in drill.victims if drill.incident.patients.filter(name=victim.name).exists()
    )
    enquiry = {
        "name": sought.name,
        "age": sought.age,
        "asker": "Sam Fictional",
        "relationship": "friend",
        "phone": "555-0142",
    }
    take_enquiry(_account("reunification"), {"key": uuid4(), "incident": drill.incident, **enquiry})


def sit(name: str, hospital_slug: str, *, leaving: User | None) -> tuple[User, str]:
    """The account for a seat, and the address of its screen. The seat that this browser leaves is simulated again."""
    user = _account(name, hospital_slug)
    incident = Incident.objects.filter(closed_at=None).exclude(players=None).last()
    if incident:
        for held in incident.assignments.filter(user=leaving, until=None) if leaving else []:
            key = f"{held.position}.{held.group}".rstrip(".")
            issue("position.release", incident.pk, leaving, position=key, assignment=held.pk)
        for person, seated in [(leaving, False), (user, True)]:
            for part in _parts_of(person) if person else []:
                issue("drill.cast", incident.pk, None, part=part, person=seated)
        for part in reversed(_parts_of(user)):
            take_position(incident, user, part)
    screen = SEATS[name][2] if name in SEATS else None
    if screen and incident:
        return user, reverse(screen, args=[incident.pk])
    return user, reverse("manage:people" if user.role == Role.ADMIN else "home")


def busiest_hospital() -> str | None:
    """The one with most patients on their way, so that whoever sits there has something to do."""
    bound = Counter(Patient.objects.filter(status="en_route").values_list("hospital", flat=True))
    return max(bound, key=bound.__getitem__, default=None)


def _account(name: str, hospital_slug: str = "") -> User:
    if name == "hospital" and (hospital := Hospital.objects.filter(pk=hospital_slug).first()):
        details = {"name": f"{hospital} charge nurse", "role": Role.HOSPITAL, "organisation": hospital}
        return User.objects.get_or_create(username=f"demo-{hospital.pk}", defaults=details)[0]
    if name not in SEATS:
        raise Http404
    return User.objects.get_or_create(
        username=f"demo-{name}", defaults={"name": SEATS[name][0], "role": SEATS[name][1]}
    )[0]


def _parts_of(user: User) -> list[str]:
    seat = SEATS.get(user.username.removeprefix("demo-"))
    return seat[3] if seat else [user.organisation_id] if user.organisation_id else []
