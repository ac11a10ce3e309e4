"""What each command type declares, and what follows from it."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from hospitals import access
from incidents.journal.envelope import Envelope, parse
from incidents.journal.registry import COMMANDS, UNWORDED
from incidents.journal.writer import Sender, apply_together
from incidents.models import Incident, Role
from mci.merging import incident_fields
from tests.support.cast import Person, command, declare
from tests.triage.checks import board, screen


def test_every_type_has_its_own_wording_and_an_undo_that_exists():
    assert [name for name, kind in COMMANDS.items() if kind.wording == UNWORDED] == []
    assert all(
        kind.undo.field in COMMANDS[kind.undo.type].model_fields for kind in COMMANDS.values() if kind.undo
    )


def test_the_logs_transport_filter_has_reservations(medic, incident):
    medic.send("patient.triage", incident, tag="A", category="minor")
    medic.send("destination.assign", incident, tags=["A"], hospital="ucsf")
    assert "Reserved 1 bed" in screen(medic, incident, "log/?subject=transport")
    assert "Reserved 1 bed" not in screen(medic, incident, "log/?subject=command")


def test_a_merge_has_a_rule_for_every_column_of_an_incident(dispatcher, incident):
    ruled = [
        *(c for group in incident_fields.BLANKS for c in group),
        *incident_fields.CLOCKS,
        *incident_fields.BY_HAND,
        *incident_fields.KEPT,
    ]
    assert sorted(ruled) == sorted(field.name for field in Incident._meta.fields)
    other = declare(dispatcher)
    dispatcher.send("destination.set_decider", other, decider="desk")
    dispatcher.send("route.set_minutes", other, hospital="sfgh", ground=55)
    dispatcher.send("incident.merge", incident, other=str(other.id))
    incident.refresh_from_db()
    assert (incident.decider, incident.travel_minutes) == ("desk", {"sfgh": {"ground": 55}})


def test_a_hospital_reaches_only_entries_made_in_its_own_role(charge_nurse, incident):
    medic = Person("hospital-based-medic", Role.RESPONDER, "sfgh")
    entry = medic.send("patient.triage", incident, tag="A", category="immediate")["id"]
    medic.user.role = Role.HOSPITAL
    medic.user.save()
    own = charge_nurse.send("patient.arrive", incident, tag="W", hospital="sfgh")["id"]
    assert [each["id"] for each in charge_nurse.read(incident, "/journal")["items"]] == [own]
    assert "no such entry" in charge_nurse.refusal("entry.void", incident, entry=entry)


def test_a_sender_takes_back_their_own_entries_in_the_way_that_each_declares(medic, supervisor, incident):
    entries = [
        medic.send("patient.triage", incident, tag="A", category="minor"),
        medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"]),
        medic.send("resource.request", incident, kind="als"),
    ]
    for entry in entries:
        assert "no such entry" in supervisor.refusal("entry.withdraw", incident, entry=entry["id"])
        medic.send("entry.withdraw", incident, entry=entry["id"])
    assert (board(medic, incident), incident.resource_requests.get().status) == ({}, "cancelled")
    note = medic.send("log.note", incident, text="Gate open")
    assert "it stands" in medic.refusal("entry.withdraw", incident, entry=note["id"])


@pytest.mark.county
@pytest.mark.django_db(transaction=True)
def test_batches_that_name_hospitals_in_opposite_orders_do_not_deadlock(dispatcher, monkeypatch):
    if connection.vendor != "postgresql":
        pytest.skip("needs PostgreSQL: SQLite has one writer at a time")
    both_hold_one, lock = Barrier(2, timeout=30), access._lock
    orders = {declare(dispatcher): ["sfgh", "ucsf"], declare(dispatcher): ["ucsf", "sfgh"]}
    firsts = set()

    def lock_and_meet(slug):
        hospital = lock(slug)
        if slug not in firsts:
            firsts.add(slug)
            both_hold_one.wait()
        return hospital

    def send(incident):
        departures = [
            command("trip.depart", incident, unit=h, hospital=h, tags=[h]) for h in orders[incident]
        ]
        try:
            apply_together(
                incident.pk, [(parse(Envelope, each), Sender(dispatcher.user)) for each in departures]
            )
        except Exception as error:
            return type(error.__cause__).__name__
        finally:
            connection.close()

    monkeypatch.setattr(access, "_lock", lock_and_meet)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(send, orders)) == [None, "LockNotAvailable"]
