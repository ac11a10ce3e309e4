"""Points of the plans' texts that go beyond a level's count and orders."""

from datetime import timedelta

import pytest

from incidents.plans.reader import read_plan
from mci.reports.paperwork.due import deadlines
from tests.support.cast import declare
from tests.support.paperwork import table
from triage.queries import suggested_level, tally_of


def test_a_bed_outside_san_francisco_suggests_level_2(dispatcher):
    incident = declare(dispatcher, level="1")
    dispatcher.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"])
    assert suggested_level(incident, tally_of(incident)) is None
    dispatcher.send("trip.depart", incident, unit="M2", hospital="highland", tags=["B"])
    assert suggested_level(incident, tally_of(incident)).level.id == "2"


def test_san_franciscos_deadlines_count_from_the_incident(incident):
    assert deadlines(incident)[0].by == incident.declared_at + timedelta(hours=24)


def test_lowering_level_3_says_who_may_end_it(dispatcher):
    incident = declare(dispatcher, level="3", authorised_by="EOC Director")
    assert "Director of DEM" in dispatcher.send("incident.set_level", incident, level="2")["warnings"][0]
    assert "Casualty Distribution Point" in dispatcher.page("/plan/")


def test_task_force_2_replaces_task_force_1():
    plan = read_plan("santa-clara").plan
    forces = [[order for order in plan.orders(level, "dispatch") if "Task Force" in order] for level in "123"]
    assert [["Task Force 2" in order for order in orders] for orders in forces] == [[False], [True], [True]]


@pytest.mark.parametrize("plan", ["santa-clara"], indirect=True)
def test_santa_clara_has_buses_from_level_3_and_a_worksheet_for_each_ambulance(supervisor):
    incident = declare(supervisor, level="2")
    supervisor.send("unit.check_in", incident, unit="Bus 1", kind="bus")
    sent = supervisor.send("trip.depart", incident, unit="Bus 1", hospital="stanford", tags=["A", "B"])
    assert "The plan does not use buses at Level 2." in sent["warnings"]
    supervisor.send("trip.depart", incident, unit="Medic 2", hospital="stanford", tags=["C"])
    rows = table(incident, "ambulance-tracking")
    assert [(row["Unit"], row["Triage tag"]) for row in rows] == [
        ("Bus 1", "A"),
        ("Bus 1", "B"),
        ("Medic 2", "C"),
    ]


def test_dispatch_hears_when_triage_should_end(supervisor, dispatcher, incident):
    supervisor.send("incident.size_up", incident, triage_ends="14:35")
    assert "Triage should end at 14:35" in dispatcher.page("/dispatch/")
