"""The forms say what the board says, and hold nothing that is untrue or empty."""

import re
from collections import Counter

import pytest

from hospitals.models import Hospital
from incidents.accounts.creation import create_api_account
from incidents.journal.writer import issue
from incidents.models import User
from incidents.plans.reader import read_plan
from mci.reports.paperwork.catalogue import CATALOGUE, forms_of
from mci.reports.paperwork.pdf import pdf_of
from mci.reports.paperwork.snapshot import snapshot_of
from tests.hospitals.test_ledger import beds
from tests.support.cast import ago
from tests.support.paperwork import pages_in, printed, table, worked_incident
from tests.triage.checks import screen


@pytest.fixture
def worked(supervisor, dispatcher):
    """With walk-ins, a transfer under way, one that arrived, a re-triage, a release and a death in hospital."""
    incident = worked_incident(supervisor, dispatcher)

    def send(type_name, **data):
        dispatcher.send(type_name, incident, **data)

    for tag, category in {"W1": "minor", "W2": "immediate", "W3": None, "W4": "delayed"}.items():
        send("patient.arrive", tag=tag, hospital="ucsf", category=category, at=ago(9))
    for tag in ("W2", "W4"):
        send("trip.transfer", origin="ucsf", hospital="sfgh", unit=f"Transfer {tag}", tags=[tag], at=ago(6))
    send("patient.update_stay", tag="W2", hospital="sfgh", disposition="died")
    send("patient.release", tag="SF-105", disposition="released")
    send("patient.triage", tag="X", category="deceased")
    send("trip.depart", unit="Medic 9", hospital="seton", counts={"minor": 2})
    incident.refresh_from_db()
    return incident


def test_every_total_reconciles_with_the_board_and_the_ledger(worked, dispatcher):
    snapshot, said = snapshot_of(worked), dispatcher.read(worked)
    patients = dispatcher.patients(worked).values()
    statuses = Counter(each["status"] for each in patients)
    *rows, total = snapshot.facts["counts"]
    assert {row["category"].lower(): row["tagged"] for row in rows if row["tagged"]} == {
        worked.plan.word(name).lower(): n for name, n in said["tally"].items() if n and name != "total"
    }
    assert {status: total[status] for status in statuses} == statuses
    assert (
        total["tagged"]
        == total["at_the_scene"]
        == said["tally"]["total"]
        == len(snapshot.identities["patients"])
    )
    assert total["died"] == said["died_in_hospital"] == 1 and "+1" in screen(dispatcher, worked)

    *hospitals, everywhere = snapshot.facts["receiving"]
    for summed, parts in ((total, rows), (everywhere, hospitals)):
        numbers = [key for key, value in summed.items() if isinstance(value, int) and key != "reported"]
        assert [summed[key] for key in numbers] == [sum(row[key] for row in parts) for key in numbers]
    assert [everywhere[key] for key in ("arrived", "en_route", "died")] == [
        statuses["arrived"],
        statuses["en_route"],
        1,
    ]
    assert [everywhere[key] for key in ("sent", "unsent", "transferred")] == [5, 2, 2]
    for row in hospitals:
        ledger = beds(dispatcher, Hospital.objects.get(short_name=row["hospital"]).pk)
        assert row["arrived"] + row["en_route"] == sum(
            row[key] for key in ("immediate", "delayed", "minor", "other")
        )
        assert (row["en_route"], row["arrived"] - row["died"]) == tuple(
            sum(ledger[c].values()) for c in ("coming", "here")
        )

    carried = len(snapshot.identities["transported"])
    assert carried == sum(row["sent"] for row in snapshot.facts["hospitals"]) == 5
    assert carried == sum(row["carried"] for row in snapshot.facts["unit_kinds"])
    assert carried == len(snapshot.identities["by_ground"]) + len(snapshot.identities["by_air"])
    assert "Died at SFGH" in printed(worked, "patient-log")


def test_a_plan_that_lists_no_forms_still_has_a_list_of_everyone():
    assert "patient-log" in forms_of(read_plan("alameda").plan.model_copy(update={"forms": []}))


def test_the_full_packet_removes_nothing_and_the_other_still_does(supervisor, incident):
    supervisor.send("patient.describe", incident, tag="A", name="Pat Brown")
    supervisor.send("incident.size_up", incident, hazards="Brown smoke")
    incident.refresh_from_db()
    full = " ".join(pages_in(pdf_of([CATALOGUE["ics-201"], CATALOGUE["patient-log"]], snapshot_of(incident))))
    assert "Brown smoke" in full and "[removed]" not in full
    assert "[removed] smoke" in printed(incident, "ics-201")


def test_the_medical_plan_gives_addresses_doubts_and_closures(dispatcher, incident):
    Hospital.objects.filter(pk="ucsf").update(address="505 Parnassus Avenue", city="San Francisco")
    dispatcher.send("hospital.set_status", None, hospital="ucsf", status="internal_disaster")
    rows = table(incident, "ics-206")
    ucsf = next(row for row in rows if "UCSF" in row["Hospital Name"] or "Parnassus" in repr(row))
    assert "CLOSED" in ucsf["Hospital Name"] and "505 Parnassus Avenue, San Francisco" in repr(ucsf)
    assert {row["Burn Center"] for row in rows} == {"Yes", "Not known"}


def test_an_activity_log_has_each_entry_once_with_its_content_and_no_programs(supervisor, incident):
    for position in ("medical-group-supervisor", "triage-leader"):
        supervisor.send("position.take", incident, position=position)
    supervisor.send("patient.triage", incident, tag="A", category="minor")
    supervisor.send("patient.describe", incident, tag="A", age=30)
    supervisor.send("incident.size_up", incident, hazards="Downed wire")
    create_api_account(role="dispatch", name="CAD link")
    issue("log.note", incident.pk, User.objects.get(name="CAD link"), text="From the program")
    rows = [(row["ICS Position"], row["Notable Activities"]) for row in table(incident, "ics-214")]
    assert [position for position, text in rows if re.search(r"\bA\b", text)] == [
        incident.plan.position("triage-leader").title
    ]
    assert [position for position, text in rows if "Downed wire" in text] == ["Medical Group Supervisor"]
    assert len(rows) == 5


def test_a_transfer_unit_never_checked_in_at_the_scene(worked):
    listed = repr(table(worked, "ics-211") + table(worked, "ics-201"))
    assert "Medic 7" in listed and "Transfer W" not in listed
