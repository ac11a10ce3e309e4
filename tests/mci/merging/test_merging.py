import re
from datetime import timedelta
from html import unescape
from uuid import uuid4

import pytest
from django.apps import apps

from hospitals.queries import hospital_ledgers
from incidents.access import Audience
from incidents.live.feeds import Feed, Feeds
from incidents.models import Incident, JoinCode
from incidents.panels import log
from incidents.queries import open_incidents, unacknowledged_alerts
from mci.merging.duplicates import likely_duplicates
from mci.merging.tables import MOVES, STAYS
from tests.incidents.test_guests import Visitor
from tests.support.cast import ago, command, declare
from tests.triage.test_photos import address, picture, put


@pytest.fixture
def other(medic):
    return declare(medic, name="Market St collision")


@pytest.fixture
def merge(dispatcher, incident, other):
    def send(survivor=incident, merged=other):
        result = dispatcher.send("incident.merge", survivor, other=str(merged.id))
        survivor.refresh_from_db()
        merged.refresh_from_db()
        return " ".join(result.get("warnings", []))

    return send


def triage(person, incident, tag, category, **options):
    return person.send("patient.triage", incident, tag=tag, category=category, **options)


def standing(person, incident, tag):
    patient = person.patients(incident)[tag]
    return patient["category"], patient["conflict"]


def test_every_model_that_belongs_to_an_incident_either_moves_or_stays():
    belonging = {
        (model, field.name)
        for model in apps.get_models(include_auto_created=True)
        for field in model._meta.local_fields
        if field.related_model is Incident
    }
    listed = [(move.model, move.column) for move in MOVES] + list(STAYS)
    assert set(listed) == belonging, "Say in mci/merging/tables.py what a merge does with it."
    assert len(listed) == len(belonging)


def test_two_scenes_that_did_all_the_same_things_become_one(supervisor, medic, incident, other, merge):
    for person, scene, place in ((supervisor, incident, "5th St"), (medic, other, "6th St")):
        triage(person, scene, "BOTH", "delayed")
        triage(person, scene, person.user.name, "minor")
        person.send("unit.check_in", scene, unit="Medic 2", kind="als")
        person.send("trip.depart", scene, unit="Medic 1", hospital="sfgh", tags=["BOTH"])
        person.send("count.patients", scene, estimate=20)
        person.send("group.add", scene, name="East")
        for name in ("North", "West")[:: 1 if scene == other else -1]:
            person.send("group.add", scene, name=name)
        person.send("area.set", scene, kind="staging", location=place)
        person.send("area.set", scene, kind="morgue", location="The depot")
        person.send("position.take", scene, position="triage-leader")
        person.send("position.assign", scene, position="triage-leader.east-2", name="Engine 3")
        item = scene.plan.position("triage-leader").checklist[0]
        person.send("checklist.tick", scene, checklist="job.triage-leader", item=item)
        for kind in ("als", "bus"):
            person.send("resource.request", scene, kind=kind)
        spelt = "Splints" if scene == incident else "splints"
        person.send("supply.record", scene, movement="received", item=spelt, quantity=5)
        person.send("response.modify", scene, name="Austere care", authorised_by="Health Officer")
        person.send("guest.make_code", scene)

    said = merge()

    assert [m.model for m in MOVES if m.model._base_manager.filter(**{m.column: other}).exists()] == []
    assert set(medic.patients(incident)) == {"BOTH", "Supervisor", "Medic"}
    assert [(unit.call_sign, unit.trips.count()) for unit in incident.units.order_by("key")] == [
        ("Medic 1", 2),
        ("Medic 2", 0),
    ]
    assert hospital_ledgers(incident, "sfgh")[0].sent == 1
    assert {group.name for group in incident.groups.all()} == {"East", "North", "West", "North 2", "West 2"}
    assert sorted(map(str, incident.areas.all())) == ["Morgue", "Staging", "Staging 2"]
    assert [held.name for held in incident.assignments.filter(until=None)] == ["Supervisor", "Engine 3"]
    assert incident.ticks.get().by == "Supervisor"
    assert [request.number for request in incident.resource_requests.all()] == [1, 2, 3, 4]
    assert {movement.item for movement in incident.supply_movements.all()} == {"Splints"}
    assert incident.modified_responses.filter(ended_at=None).count() == 1
    assert [code.number for code in incident.join_codes.all()] == [2, 1]
    for news in ("Medic is relieved", "Staging 2 is at 6th St", "1 is now 3", "latest stands", "BOTH"):
        assert news in said
    assert "Engine 3" not in said
    assert "Merged Market St collision into this incident" in supervisor.page(f"/incidents/{incident.id}/")
    for screen in ("transport", "treatment", "positions", "resources", "log", "mutual-aid", "size-up"):
        supervisor.page(f"/incidents/{incident.id}/{screen}/")


def test_the_higher_level_stands_and_blanks_are_filled(supervisor, merge):
    kept = declare(supervisor, level="1", lat=None, lon=None, at=ago(5))
    gone = declare(supervisor, name="Crash", kind="hazmat", level="2", estimated_patients=60, at=ago(9))
    supervisor.send("incident.size_up", kept, hazards="Fuel", access="From the north")
    supervisor.send("incident.size_up", gone, hazards="Live wires", access="From the south", egress="5th St")
    assert "declared as hazmat" in merge(kept, gone)
    assert (kept.name, kept.level, kept.estimated_patients) == ("Bus crash", "2", 60)
    assert (kept.hazards, kept.access, kept.egress) == ("Fuel; Live wires", "From the north", "5th St")
    assert (kept.lat, kept.lon, kept.declared_at) == (gone.lat, gone.lon, gone.declared_at)
    assert gone.closed_at and gone.merged_into == kept

    merge(kept, declare(supervisor, level="1"))
    assert kept.level == "2"


def test_a_units_latest_move_stands_and_keeps_what_was_known(supervisor, medic, incident, other, merge):
    supervisor.send("unit.check_in", incident, unit="Medic 1", kind="als", agency="City Fire", at=ago(9))
    medic.send("trip.depart", other, unit="medic-1", hospital="sfgh", tags=["A"], at=ago(3))
    merge()
    unit = incident.units.get()
    assert (unit.status, unit.kind, unit.agency) == ("transporting", "als", "City Fire")


def test_what_cannot_be_merged_is_refused_with_its_cause(supervisor, dispatcher, incident, other, merge):
    def cause(survivor, merged):
        return dispatcher.refusal("incident.merge", survivor, other=str(getattr(merged, "id", merged)))

    drill, closed = declare(supervisor, drill=True), declare(supervisor)
    supervisor.send("incident.close", closed)
    assert "may not send" in supervisor.refusal("incident.merge", incident, other=str(other.id))
    assert "A drill and a real" in cause(incident, drill) and "A drill and a real" in cause(drill, incident)
    assert "two different" in cause(incident, incident)
    assert "no such incident" in cause(incident, uuid4())
    assert "Reopen it first" in cause(closed, incident)
    merge()
    assert "already merged into Bus crash" in cause(incident, other)
    assert "was merged into Bus crash" in cause(other, incident)
    for type_name in ("incident.close", "incident.cancel", "incident.reopen"):
        assert "was merged into Bus crash" in dispatcher.refusal(type_name, other)
    assert incident in open_incidents()


@pytest.mark.parametrize("seen", [None, 50])
def test_neither_scene_had_seen_the_others_triage(supervisor, medic, incident, other, merge, seen):
    triage(supervisor, incident, "A-0042", "immediate", at=ago(4), seen=seen)
    triage(medic, other, "a 0042", "minor", at=ago(2), seen=seen)
    assert "Triaged two ways, so look again: A-0042" in merge()
    assert standing(medic, incident, "A-0042") == ("immediate", True)

    triage(medic, incident, "A0042", "minor", seen=incident.seq)
    assert standing(medic, incident, "A-0042") == ("minor", False)


def test_the_survivors_tablets_had_not_seen_what_the_merge_brought(supervisor, medic, incident, other, merge):
    triage(medic, other, "A", "immediate")
    before = [triage(supervisor, incident, f"B{number}", "minor") for number in range(4)][-1]["seq"]
    merge()
    triage(supervisor, incident, "A", "minor", seen=before)
    assert standing(medic, incident, "A") == ("immediate", True)


def test_queued_entries_count_by_the_old_journal(supervisor, medic, dispatcher, incident, other, merge):
    triage(supervisor, incident, "THERE", "immediate")
    triage(dispatcher, other, "SEEN", "immediate")
    seen = triage(dispatcher, other, "FILLER", "minor")["seq"]
    triage(dispatcher, other, "UNSEEN", "immediate")
    merge()
    for tag in ("THERE", "SEEN", "UNSEEN"):
        assert triage(medic, other, tag, "minor", seen=seen)["merged_into"] == str(incident.id)
    assert standing(medic, incident, "SEEN") == ("minor", False)
    assert standing(medic, incident, "THERE") == standing(medic, incident, "UNSEEN") == ("immediate", True)

    # Once it has caught up under the old id, its next look settles things.
    triage(supervisor, incident, "NEW", "immediate")
    caught_up = medic.read(other)["seq"]
    triage(medic, other, "NEW", "minor", seen=caught_up - 1)
    assert standing(medic, incident, "NEW") == ("immediate", True)
    triage(medic, other, "NEW", "minor", seen=caught_up)
    assert standing(medic, incident, "NEW") == ("minor", False)


def test_a_chain_of_merges_is_flat_and_remembers_who_saw_what(supervisor, medic, incident, other, merge):
    first = declare(medic, name="First")
    triage(medic, first, "A", "immediate")
    merge(other, first)
    triage(supervisor, other, "A", "minor", seen=other.seq)
    triage(medic, incident, "A", "minor", at=ago(9))
    merge()
    first.refresh_from_db()
    assert first.merged_into == incident
    assert standing(medic, incident, "A") == ("minor", False)
    result = triage(medic, first, "B", "delayed")
    assert "B" in medic.patients(incident)
    numbers = [entry["seq"] for entry in medic.read(first, "/journal")["items"]]
    assert numbers == list(range(1, result["seq"] + 1))
    assert [e["summary"] for e in medic.read(first, f"/journal?after={numbers[-2]}")["items"]] == [
        "Tagged B Delayed."
    ]


def test_patients_who_wear_several_tags_stay_whole(supervisor, medic, incident, other, merge):
    triage(supervisor, incident, "A", "delayed", at=ago(9))
    triage(supervisor, incident, "B", "delayed", at=ago(8))
    triage(medic, other, "C", "delayed", at=ago(7))
    medic.send("patient.add_tag", other, tag="C", other_tag="A")
    link = medic.send("patient.add_tag", other, tag="B", other_tag="A")
    merge()
    assert [(p.tag, p.other_tags) for p in incident.patients.all()] == [("A", ["B", "C"])]
    medic.send("entry.void", incident, entry=link["id"])
    assert [(p.tag, p.other_tags) for p in incident.patients.all()] == [("A", ["C"]), ("B", [])]


def test_the_log_the_card_and_undo_reach_the_old_journal(
    supervisor, medic, incident, other, merge, monkeypatch
):
    triage(supervisor, incident, "A", "delayed", at=ago(20))
    slip = triage(medic, other, "A", "deceased")
    triage(supervisor, incident, "B", "minor")
    merge()
    assert list(other.entries.values_list("seq", flat=True)) == [1, 2, 3]
    card = medic.page(f"/incidents/{incident.id}/patient/?tag=A")
    assert "Tagged A Delayed" in card and f'value="{slip["id"]}"' in card
    medic.send("entry.void", incident, entry=slip["id"])
    assert standing(medic, incident, "A") == ("delayed", False)

    monkeypatch.setattr(log, "PAGE_ROWS", 3)
    shown, query = [], [""]
    while query:
        page = medic.page(f"/incidents/{incident.id}/log/{unescape(query[0])}")
        shown += re.findall(r'id="entry-([^"]+)"', page)
        query = re.findall(r'href="([^"]+)">Older', page)
    both = sorted([*incident.entries.all(), *other.entries.all()], key=lambda entry: entry.received_at)
    assert shown == [str(entry.id) for entry in reversed(both)]


def test_retries_are_duplicates_and_photos_land(medic, incident, other, merge):
    declaration = command("incident.declare", uuid4(), name="Third", kind="trauma")
    entry = command("patient.triage", declaration["incident"], tag="A1", category="minor")
    medic.batch(declaration, entry)
    third = Incident.objects.get(name="Third")
    early, queued = address(third), address(third)
    put(medic, early, picture())
    merge(incident, third)
    assert [(r["status"], r["seq"]) for r in medic.batch(declaration, entry)] == [
        ("duplicate", 1),
        ("duplicate", 2),
    ]
    statuses = [put(medic, url, picture()).json()["status"] for url in (early, queued, queued)]
    assert statuses == ["duplicate", "applied", "duplicate"]
    for url in (early, queued):
        assert medic.client.get(url.replace(str(third.id), str(incident.id))).status_code == 200


def test_old_addresses_lead_to_the_survivor(medic, dispatcher, incident, other, merge):
    triage(medic, incident, "A", "minor")
    merge()
    for screen in ("", "triage/", "patient/?tag=A", "log/?subject=patients", "positions/triage-leader/"):
        assert medic.client.get(f"/incidents/{other.id}/{screen}").url == f"/incidents/{incident.id}/{screen}"
    old = medic.read(other)
    assert (old["id"], old["merged_into"], old["tally"]["total"]) == (str(other.id), str(incident.id), 1)
    listed = dispatcher.client.get("/api/v1/incidents").json()["items"]
    assert [(each["id"], each["merged_from"]) for each in listed] == [(str(incident.id), [str(other.id)])]


def test_tablets_of_either_incident_catch_up_on_every_patient(supervisor, medic, incident, other, merge):
    triage(supervisor, incident, "OURS", "minor")
    triage(supervisor, incident, "BOTH", "minor")
    for tag in ("THEIRS", "BOTH", "THEIRS", "THEIRS"):
        triage(medic, other, tag, "minor")
    tablets = {scene: medic.read(scene, "/roster") for scene in (incident, other)}
    merge()
    for scene, before in tablets.items():
        since = medic.read(scene, f"/roster?after={before['seq']}")
        assert {line["seq"] for line in since["lines"]} == {since["seq"]} == {before["seq"] + 1}
        lines = {line["id"]: line for line in before["lines"] + since["lines"]}.values()
        assert sorted(line["tag"] for line in lines if line["status"] != "void") == ["BOTH", "OURS", "THEIRS"]
        assert medic.read(scene, f"/roster?after={since['seq']}")["lines"] == []


def test_an_open_screen_follows_the_survivor_and_counts_on(supervisor, incident, other, merge):
    banner, recent = (Feed(other.id, name, Audience("scene")) for name in ("merged", "transport-queue"))
    live = Feeds()
    live.refresh([banner, recent])
    triage(supervisor, incident, "BEFORE", "minor")
    merge()
    live.refresh([banner, recent])
    assert "Merged into <strong>Bus crash" in "".join(live.parts[banner])
    triage(supervisor, incident, "AFTER", "minor")
    assert "AFTER" in str(live.refresh([banner, recent])[recent])
    assert live.seqs[other.id] == supervisor.read(other)["seq"] == 3


def test_guests_and_codes_carry_over_and_reach_nothing_else(medic, incident, other, merge):
    code = JoinCode.objects.get(pk=medic.send("guest.make_code", other)["id"])
    guest, unrelated = Visitor(code), declare(medic)
    assert guest.client.get(f"/incidents/{incident.id}/").status_code == 404
    merge()
    triage(guest, other, "QUEUED", "minor")
    triage(Visitor(code, "Late medic"), incident, "LATER", "minor")
    assert set(guest.patients(incident)) == {"QUEUED", "LATER"}
    assert "Bus crash" in guest.page(f"/incidents/{other.id}/")
    merge(declare(medic), unrelated)
    assert "no such incident" in guest.refusal("log.note", unrelated, text="Hello")
    assert guest.client.get(f"/api/v1/incidents/{unrelated.id}").status_code == 404


@pytest.mark.parametrize("cancelled", [False, True])
def test_hospitals_are_told_once(dispatcher, charge_nurse, incident, other, merge, cancelled):
    if cancelled:
        dispatcher.send("incident.cancel", other)
    dispatcher.send("poll.open", incident)
    charge_nurse.send("hospital.answer_poll", incident, hospital="sfgh", immediate=1, delayed=1, minor=1)
    merge()
    screen = charge_nurse.page("/")
    assert (screen.count("data-sounds"), screen.count("is the same event")) == (1, 1)
    assert "Canceled" not in screen
    assert not hospital_ledgers(incident, "sfgh")[0].owes_answer
    charge_nurse.send("alert.acknowledge", incident, alert=str(incident.alerts.last().id))
    assert not unacknowledged_alerts("sfgh").exists()


def test_two_drills_keep_each_hospitals_latest_answer(dispatcher, merge):
    drills = [declare(dispatcher, drill=True) for _ in range(2)]
    for drill, hospital, beds in (
        (0, "sfgh", 1),
        (1, "sfgh", 2),
        (1, "ucsf", 3),
        (0, "ucsf", 4),
        (1, "eden", 5),
    ):
        dispatcher.send(
            "hospital.answer_poll", drills[drill], hospital=hospital, immediate=beds, delayed=0, minor=0
        )
    merge(*drills)
    answers = {load.hospital.pk: load.report.beds for load in hospital_ledgers(drills[0]) if load.has_answer}
    assert {slug: beds["immediate"] for slug, beds in answers.items()} == {"sfgh": 2, "ucsf": 4, "eden": 5}


@pytest.mark.parametrize(
    ("second", "likely"),
    [
        ({"name": "Collision", "lat": 37.781, "lon": -122.416}, True),
        ({"name": "bus crash, Market Street"}, True),
        ({"name": "MVA", "place": "Market St"}, True),
        ({"name": "MVA", "cad_number": "f123"}, True),
        ({"name": "Warehouse fire"}, False),
        ({"name": "Mission St shooting"}, False),
        ({"name": "Warehouse fire", "lat": 37.80, "lon": -122.416}, False),
        ({"name": "Market St bus crash", "lat": 37.3, "lon": -121.9}, False),
        ({"name": "Market St bus crash", "drill": True}, False),
        ({"name": "Market St bus crash", "minutes": 61}, False),
    ],
)
def test_likely_duplicates_are_close_in_time_and_in_place_or_name(second, likely):
    def scene(minutes=0, **facts):
        return Incident(id=uuid4(), declared_at=ago(90) + timedelta(minutes=minutes), **facts)

    first = scene(name="Market St bus crash", lat=37.7793, lon=-122.4159, cad_number="F123")
    assert bool(likely_duplicates([first, scene(**second)])) == likely


def test_dispatch_can_say_that_two_are_not_the_same(dispatcher, supervisor, incident, other):
    assert "The same event?" in dispatcher.page("/dispatch/")
    dispatcher.send("incident.keep_apart", other, other=str(incident.id))
    assert "The same event?" not in dispatcher.page("/dispatch/")
    assert "keep this one" in dispatcher.page("/dispatch/merge/")
    assert "Choose two different" in dispatcher.page("/dispatch/merge/?first=x&second=%00")
    assert supervisor.client.get("/dispatch/merge/").status_code == 404
