"""Diversion, bed counts on request, casualties before a declaration, and radio checks."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import time_machine
from django.core.management import call_command
from django.utils import timezone

from hospitals.diversions import closures_since
from hospitals.models import RadioCheck
from hospitals.queries import hospital_ledgers
from incidents.models import Alert, Entry
from incidents.timers import sweep
from tests.hospitals.test_alerts import banner
from tests.hospitals.test_ledger import answer, beds
from tests.support.cast import ago, declare
from tests.triage.checks import board


def divert(nurse, **data):
    nurse.send("hospital.set_status", None, hospital="sfgh", status="diversion", **data)


def test_a_diversion_is_seen_by_all_runs_out_and_leaves_its_hours(charge_nurse, outsider):
    divert(charge_nurse, diversion_type="ct", minutes=90, reason="Scanner <b>repair")
    assert all(words in outsider.page("/") for words in ("On diversion: CT down", "Scanner &lt;b&gt;repair"))
    with time_machine.travel(timezone.now() + timedelta(hours=5)):
        sweep()
        assert beds(outsider, "sfgh")["status"] == "open" and "has run out" in banner(charge_nurse)
        [closure] = closures_since(ago(24 * 60))
        assert closure.hours_between(ago(24 * 60), ago(0)) == 1.5
        assert "<td>1.5</td>" in outsider.page("/status/")
        divert(charge_nurse)
        assert "has run out" not in banner(charge_nurse)


def test_a_renewed_diversion_is_one_spell_and_a_drills_is_none(charge_nurse, dispatcher):
    divert(charge_nurse, minutes=30, at=ago(40))
    divert(charge_nurse, minutes=60, at=ago(15))
    dispatcher.send(
        "hospital.set_status", declare(dispatcher, drill=True), hospital="ucsf", status="diversion"
    )
    sweep()
    assert [(each.hospital.pk, each.until) for each in closures_since(ago(60))] == [("sfgh", None)]


@pytest.mark.parametrize(
    ("kind", "takes"), [("full", []), ("trauma", ["medical"]), ("stroke", ["trauma", "medical"])]
)
def test_a_diversion_turns_away_only_those_whom_it_is_for(charge_nurse, dispatcher, kind, takes):
    divert(charge_nurse, diversion_type=kind)
    incidents = [declare(dispatcher, kind=each) for each in ("trauma", "medical")]
    assert [i.kind for i in incidents if hospital_ledgers(i, "sfgh")[0].is_open_to(i)] == takes


def test_bed_counts_can_be_asked_for_with_no_incident(dispatcher, charge_nurse, outsider):
    dispatcher.send("poll.open", None)
    assert "Bed poll" in banner(charge_nurse) and "Bed poll" not in banner(dispatcher)
    answer(charge_nurse, 4, "sfgh")
    assert "Bed poll" not in banner(charge_nurse) and "Bed poll" in banner(outsider)
    with time_machine.travel(timezone.now() + timedelta(hours=3)):
        assert "Bed poll" not in banner(outsider)


def casualty(nurse, tag, **data):
    return nurse.send("casualty.record", None, hospital="sfgh", tag=tag, **{"category": "minor", **data})[
        "id"
    ]


def test_casualties_before_a_declaration_alert_dispatch_and_keep_their_time_and_bed(dispatcher, charge_nurse):
    first, second = casualty(charge_nurse, "E1", at=ago(12), came_by="police"), casualty(charge_nurse, "E2")
    casualty(charge_nurse, "e 2", category="immediate")
    assert "SFGH is receiving casualties" in banner(dispatcher)
    answer(charge_nurse, 2, "sfgh")
    before = beds(dispatcher, "sfgh")
    assert before["here"] == {"immediate": 1, "delayed": 0, "minor": 1}

    assert "drill" in dispatcher.refusal("casualty.attach", declare(dispatcher, drill=True), entries=[first])
    incident = declare(dispatcher)
    dispatcher.send("casualty.attach", incident, entries=[first, second])
    assert "no longer waiting" in dispatcher.refusal("casualty.attach", incident, entries=[first])
    assert board(dispatcher, incident) == {
        "E1": ("minor", "arrived", "sfgh"),
        "E2": ("immediate", "arrived", "sfgh"),
    }
    assert incident.patients.get(tag="E1").arrived_at < ago(11)
    after = beds(dispatcher, "sfgh")
    assert (after["here"], after["room"]) == (before["here"], before["room"])
    assert "receiving casualties" not in banner(dispatcher)


def test_only_its_own_hospital_or_dispatch_removes_a_casualty(dispatcher, charge_nurse, outsider):
    entries = [casualty(charge_nurse, "E1"), casualty(charge_nurse, "E2")]
    assert "no longer waiting" in outsider.refusal("casualty.remove", None, entries=entries)
    charge_nurse.send("entry.withdraw", None, entry=entries[0])
    assert beds(dispatcher, "sfgh")["here"]["minor"] == 1 and "receiving casualties" in banner(dispatcher)
    dispatcher.send("casualty.remove", None, entries=entries)
    assert beds(dispatcher, "sfgh")["here"]["minor"] == 0 and "receiving casualties" not in banner(dispatcher)


@pytest.mark.django_db(transaction=True)
def test_retention_reaches_what_belongs_to_no_incident(dispatcher, charge_nurse):
    dispatcher.send("casualty.remove", None, entry=casualty(charge_nurse, "GONE-7"))
    casualty(charge_nurse, "WAITING-8")
    charge_nurse.send("message.send", None, to="@dispatch", text="Zebulon Fictional is here")
    call_command("forget_identities", older_than=0)
    stored = repr(list(Entry.objects.values())) + dispatcher.page("/messages/")
    assert "GONE-7" not in stored and "Zebulon" not in stored and "WAITING-8" in stored


def test_a_daily_radio_check_keeps_its_hour_and_shows_who_answered(dispatcher, charge_nurse, outsider):
    zone = ZoneInfo("America/Los_Angeles")
    dispatcher.send("radio_check.schedule", None, clock="08:00", daily=True)
    assert "already set" in dispatcher.refusal("radio_check.schedule", None, clock="08:00")
    # The day before summer time ends.
    RadioCheck.objects.update(due_at=datetime(2025, 11, 1, 8, tzinfo=zone))
    with time_machine.travel(datetime(2025, 11, 1, 8, 1, tzinfo=zone)):
        sweep()
        sweep()
        assert RadioCheck.objects.get(alert=None).due_at == datetime(2025, 11, 2, 8, tzinfo=zone)
        assert "Radio check" in banner(charge_nurse)
        alert = str(Alert.objects.get().pk)
        charge_nurse.send("alert.acknowledge", None, alert=alert)
        dispatcher.send("alert.acknowledge", None, alert=alert, hospital="ucsf")
        assert "2 of 12 answered" in dispatcher.page("/status/")
        assert "Radio check" not in banner(charge_nurse) and "Radio check" in banner(outsider)
