"""A county's morning, with every command type of the first release. Everyone in it is fictional."""

import io
from datetime import UTC, datetime, timedelta
from uuid import UUID, uuid4

import time_machine
from django.contrib.auth.hashers import make_password
from django.test import Client
from PIL import Image

from incidents.access import BACKEND
from incidents.journal.registry import COMMANDS
from incidents.journal.writer import Sender, submit
from incidents.models import Alert, Delivery, Entry, Incident, Organisation, Page, PagingGroup, User
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from mci.drills import director
from mci.drills.scenario import read_scenario

START = datetime(2026, 3, 1, 18, tzinfo=UTC)
PASSWORD = "plainly a test password"
BUS_CRASH, DUPLICATE, FALSE_ALARM, PRACTICE, FINISHED, NEIGHBOUR = (UUID(int=n) for n in range(1, 7))
PEOPLE = {
    "supervisor": ("responder", None),
    "medic": ("responder", None),
    "hospital-based-medic": ("responder", "sfgh"),
    "dispatcher": ("dispatch", None),
    "sfgh-nurse": ("hospital", "sfgh"),
    "ucsf-nurse": ("hospital", "ucsf"),
}


def picture():
    drawn = io.BytesIO()
    Image.new("RGB", (32, 24), "red").save(drawn, "PNG")
    return drawn.getvalue()


def set_up_the_county():
    password = make_password(PASSWORD)
    for number, (name, (role, organisation)) in enumerate(PEOPLE.items(), 100):
        User.objects.create(
            id=UUID(int=number),
            username=name,
            name=f"Test {name}",
            role=role,
            organisation_id=organisation,
            password=password,
        )
    Organisation.objects.create(slug="swift", name="Swift", short_name="Swift", kind="ambulance")
    PagingGroup.objects.create(pk=900, name="Duty officers").addresses.create(
        url="json://127.0.0.1/never-sent", masked="Webhook"
    )


def take_step(step):
    """What happens between commands, or one command. Returns its result."""
    if step["do"] == "fail pages":
        return Delivery.objects.update(state="failed", problem="No answer")
    if step["do"] == "load plan":
        return activate_plan(read_plan(step["plan"]))
    command = step["command"]
    if command["type"] == "page.retry":
        # The database numbers pages, and not alike in every run.
        command = command | {"data": {"page": Page.objects.get().pk}}
    user = step["by"] and User.objects.get(username=step["by"])
    with time_machine.travel(datetime.fromisoformat(step["received"]), tick=False):
        result = submit(command, Sender(user, device=step["by"] or ""))
    assert result.status == "applied", (command, result.error)
    return result


def play():
    """Returns the steps taken."""
    steps, now = [], START

    def step(**what):
        steps.append(what)
        take_step(what)

    def send(by, type_name, incident=BUS_CRASH, /, *, wait=0.2, seen=None, **data):
        nonlocal now
        now += timedelta(minutes=wait)
        command = {
            "id": str(uuid4()),
            "type": type_name,
            "incident": str(incident),
            "seen": seen,
            "data": data,
        }
        step(do="send", by=by, received=now.isoformat(), command=command)
        return command["id"]

    set_up_the_county()
    _command(send, step)
    _patients(send)
    _mistakes(send)
    _other_incidents(send, step)
    assert {s["command"]["type"] for s in steps if "command" in s} == set(COMMANDS)
    with time_machine.travel(now + timedelta(minutes=1)):
        address = f"/api/v1/incidents/{BUS_CRASH}/photos/{uuid4()}?tag=101"
        assert _client("medic").put(address, picture(), "image/png").json()["status"] == "applied"
        director.play_fast(director.start(read_scenario("road-crash"), seed=1))
    return steps


def _command(send, step):
    where = {"lat": 37.7793, "lon": -122.4159}
    send("supervisor", "incident.declare", name="Bus crash", kind="trauma", estimated_patients=20, **where)
    send("supervisor", "incident.set_level", level="1")
    send("supervisor", "incident.size_up", hazards="Fuel", place="Imaginary Street")
    send("dispatcher", "incident.set_diversion", diversion="honoured")
    send("supervisor", "group.add", name="East")
    send("supervisor", "area.set", kind="staging", location="5th and Market")
    held = send("supervisor", "position.take", position="triage-leader")
    item = Incident.objects.get().plan.position("triage-leader").checklist[0]
    send("supervisor", "checklist.tick", checklist="job.triage-leader", item=item)
    medic = str(User.objects.get(username="medic").pk)
    send("supervisor", "position.hand_over", position="triage-leader", assignment=held, user=medic)
    send("medic", "position.briefed", position="triage-leader")
    held = send("supervisor", "position.assign", position="treatment-leader", name="Engine 3")
    send("supervisor", "position.release", position="treatment-leader", assignment=held)
    send("sfgh-nurse", "alert.acknowledge", alert=str(Alert.objects.first().pk))
    send("dispatcher", "poll.open")
    send("sfgh-nurse", "hospital.answer_poll", hospital="sfgh", immediate=4, delayed=3, minor=6)
    send("ucsf-nurse", "hospital.set_flags", hospital="ucsf", surge_plan=True)
    send("dispatcher", "hospital.set_status", hospital="seton", status="diversion")
    send("dispatcher", "provider.answer_poll", provider="swift", als=2, bls=1)
    request = send("supervisor", "resource.request", kind="als", quantity=3)
    send("dispatcher", "resource.mutual_aid", request=request, authorised_by="MHOAC")
    send("supervisor", "resource.update", request=request, status="arrived", quantity=1)
    send("supervisor", "supply.record", movement="received", item="Blankets", quantity=40)
    response = send("dispatcher", "response.modify", name="Austere care", authorised_by="Health Officer")
    send("dispatcher", "response.end", response=response)
    code = send("supervisor", "guest.make_code", hours=4)
    guest = send(None, "guest.join", code=code, name="Visiting medic", unit="Medic 71")
    send("supervisor", "guest.remove", guest=guest)
    send("supervisor", "guest.revoke_code", code=code)
    send("dispatcher", "page.send", group=900)
    step(do="fail pages")
    send(None, "page.report")
    send("dispatcher", "page.retry", page=1)
    step(do="fail pages")
    send(None, "page.report")
    send("supervisor", "log.note", text="The north gate is open.")
    send("supervisor", "destination.set_decider", decider="scene")
    send("supervisor", "route.set_minutes", hospital="ucsf", ground=14)


def _patients(send):
    for tag, category in {"101": "immediate", "102": "delayed", "103": "delayed", "104": "deceased"}.items():
        send("medic", "patient.triage", tag=tag, category=category)
    send("hospital-based-medic", "patient.triage", tag="105", protocol="start", findings={"walks": True})
    send("medic", "patient.triage_walking", tags=["OTTER CABIN 1", "007", "7"])
    send("medic", "patient.tell_apart", tag="007", other_tag="7")
    send("medic", "count.patients", immediate=2, delayed=3, minor=5)
    send("medic", "count.uninjured", people=4)
    send("medic", "count.tags", issued=25, returned=15)
    send("supervisor", "examiner.notify")
    send("medic", "patient.describe", tag="101", name="Ana O’Fictional", age=34, needs=["burn"])
    send("medic", "patient.vitals", tag="101", pulse=128, gcs=9)
    send(None, "patient.photo", tag="104", subject="tag_front", sha256="0" * 64)
    send("medic", "patient.treat", tag="101", treatment="tourniquet", minutes_ago=3)
    send("medic", "patient.secondary_triage", tag="101", anatomic=["Flail chest"], needs=["burn"])
    send("medic", "patient.move", tag="101", area="treatment")
    send("medic", "patient.set_ready", tag="101")
    send("medic", "patient.add_tag", tag="102", other_tag="B-102")
    send("medic", "patient.triage", tag="1033", category="delayed")
    send("medic", "patient.merge", tag="103", other_tag="1033")
    send("medic", "patient.triage", tag="1O6", category="minor")
    send("medic", "patient.correct_tag", tag="1O6", correct_tag="106")
    send("medic", "entry.void", entry=send("medic", "patient.triage", tag="105", category="deceased"))
    send("medic", "patient.release", tag="105", disposition="released", note="To a neighbor")
    send(None, "poll.escalate", wait=16)
    for timer in ("poll.repeat", "patient.retriage_due", "incident.update_due"):
        send(None, timer, wait=10)
    send("dispatcher", "incident.post_update", text="All extricated")

    for unit in ("Medic 1", "Medic 2", "Medic 9"):
        send("supervisor", "unit.check_in", unit=unit, kind="als", agency="Swift")
    send("supervisor", "destination.request", tags=["101", "106"])
    send("dispatcher", "destination.assign", tags=["101", "106"], hospital="sfgh")
    send("dispatcher", "destination.release", tags=["106"])
    trip = send("supervisor", "trip.depart", unit="Medic 1", hospital="sfgh", tags=["101"], eta_minutes=6)
    send("sfgh-nurse", "hospital.receive", hospital="sfgh", tags=["101"], wait=6)
    send("sfgh-nurse", "trip.offload", trip=trip)
    send("sfgh-nurse", "patient.update_stay", tag="101", hospital="sfgh", record_number="0042")
    send("supervisor", "unit.set_status", unit="Medic 1", status="returning")
    trip = send("supervisor", "trip.depart", unit="Medic 2", hospital="seton", tags=["102", "103"])
    send("supervisor", "trip.reroute", trip=trip, hospital="ucsf")
    send("ucsf-nurse", "patient.arrive", tag="B-102", hospital="ucsf", category="immediate", wait=9)
    send("ucsf-nurse", "patient.not_on_unit", tag="103", hospital="ucsf")
    send("medic", "patient.found_on_scene", tag="103")
    send("ucsf-nurse", "trip.transfer", origin="ucsf", hospital="sfgh", unit="CCT 1", tags=["102"])
    send("sfgh-nurse", "patient.arrive", tag="102", hospital="sfgh", wait=12)
    trip = send("supervisor", "trip.depart", unit="Medic 3", hospital="ucsf", tags=["106"])
    send("supervisor", "trip.undo", trip=trip)
    send("supervisor", "trip.depart", unit="Bus #4", hospital="ucsf", tags=["007"])
    send("supervisor", "trip.depart", unit="Bus #4", hospital="ucsf", tags=["7"])
    send("supervisor", "paperwork.write", narrative="A bus overturned.")


def _mistakes(send):
    """The first release got each of these wrong."""
    send("medic", "patient.triage", tag="COLLAPSED", category="minor")
    send("medic", "patient.release", tag="COLLAPSED", disposition="refused")
    send("medic", "patient.triage", tag="COLLAPSED", category="immediate")
    send("medic", "patient.triage", tag="MISREAD", category="immediate")
    send("ucsf-nurse", "patient.arrive", tag="MISREAD", hospital="ucsf", category="minor")
    send("medic", "patient.triage", tag="4471", category="delayed")
    send("supervisor", "patient.triage", tag="#4471", category="delayed")
    send("supervisor", "trip.depart", unit="Medic 5", hospital="sfgh", tags=["unknown male"])


def _other_incidents(send, step):
    send("medic", "incident.declare", DUPLICATE, name="Bus on its side", kind="trauma")
    send("medic", "patient.triage", DUPLICATE, tag="201", category="minor")
    send("medic", "patient.triage", DUPLICATE, tag="OTTER CABIN 1", category="minor")
    send("dispatcher", "incident.merge", other=str(DUPLICATE))
    send("medic", "incident.declare", FALSE_ALARM, name="Smoke", kind="medical", level="yellow")
    send("dispatcher", "incident.keep_apart", other=str(FALSE_ALARM))
    send("medic", "incident.cancel", FALSE_ALARM)
    send("supervisor", "incident.declare", PRACTICE, name="Practice", kind="hazmat", drill=True)
    send("supervisor", "drill.cast", PRACTICE, part="sfgh", person=True)
    send("supervisor", "drill.set_speed", PRACTICE, speed=0)
    send("supervisor", "incident.declare", FINISHED, name="Balcony collapse", kind="trauma")
    send("sfgh-nurse", "patient.arrive", FINISHED, tag="301", hospital="sfgh", came_by="police")
    send("supervisor", "incident.close", FINISHED)
    send("supervisor", "incident.reopen", FINISHED)
    send("supervisor", "incident.close", FINISHED)
    late = send("medic", "patient.triage", FINISHED, tag="301", category="delayed")
    send("supervisor", "incident.review", FINISHED, up_to=Entry.objects.get(pk=late).seq)
    step(do="load plan", plan="santa-clara")
    send("supervisor", "incident.declare", NEIGHBOUR, name="Under another plan", kind="mixed")
    send("supervisor", "incident.set_state_level", NEIGHBOUR, level="2")
    send("supervisor", "incident.close", NEIGHBOUR)
    step(do="load plan", plan="san-francisco")


def _client(username):
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.get(username=username), BACKEND)
    return client


def reads():
    """What the API tells dispatch of each incident."""
    client = _client("dispatcher")
    return [
        {"path": path, "answer": client.get(f"/api/v1{path}").json()}
        for incident in Incident.objects.order_by("pk").values_list("pk", flat=True)
        for path in (f"/incidents/{incident}{part}" for part in ("", "/patients", "/units", "/journal"))
    ]
