from datetime import timedelta
from io import BytesIO
from typing import get_args

import pytest
import time_machine
from django.apps import apps
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from hospitals.queries import hospital_ledgers
from incidents.models import Incident
from incidents.plans.reader import bundled_plans
from incidents.queries import unacknowledged_alerts
from incidents.support.datafiles import DataFileError
from incidents.timers import sweep
from mci.drills import director
from mci.drills.casualties import victims_of
from mci.drills.models import Drill
from mci.drills.players.slips import SLIPS
from mci.drills.scenario import BUNDLED_DIR, SlipName, bundled_scenarios, parse_scenario, read_scenario
from mci.drills.scorecard import summary

ROAD_CRASH = (BUNDLED_DIR / "road-crash.yaml").read_text()


def played(name, seed=1, until=director.LONGEST_MINUTES, **options):
    drill = director.start(read_scenario(name), seed=seed, **options)
    director.play_fast(drill, until=until)
    return drill


def assert_ended_well(drill):
    score = summary(drill)
    assert (score["closed"], score["unaccounted"], score["never_found"]) == (True, 0, 0)
    assert score["patients"] == drill.scenario.people
    assert not any("question" in str(each) for each in drill.incident.entries.values_list("warnings"))


@pytest.mark.laptop
@pytest.mark.parametrize("plan", bundled_plans(), indirect=True)
def test_the_road_crash_ends_with_everyone_accounted_for_under_every_plan(plan):
    assert_ended_well(played("road-crash"))


@pytest.mark.laptop
@pytest.mark.parametrize(
    ("plan", "name"),
    [("san-francisco", "bus-crash"), ("region-3", "hazmat"), ("santa-clara", "shooting")],
    indirect=["plan"],
)
def test_the_middling_scenarios_end_well_with_their_surprises(plan, name):
    drill = played(name)
    assert_ended_well(drill)
    warnings = " ".join(
        text for each in drill.incident.entries.values_list("warnings", flat=True) for text in each
    )
    assert "Decontaminate" not in warnings
    if name == "bus-crash":
        assert drill.incident.entries.filter(summary__contains="internal disaster").count() == 1


@pytest.mark.laptop
def test_a_drill_with_slips_makes_each_and_ends_with_everyone_found(plan):
    drill = director.start(read_scenario("bus-crash").with_slips(), seed=1)
    director.play_fast(drill)
    entries, score = drill.incident.entries, summary(drill)
    assert entries.filter(type="question.answer").count() == 3
    # Two more people under others' tags, the one who collapsed and the one who came back.
    assert (score["closed"], score["unaccounted"], score["patients"]) == (True, 0, drill.scenario.people + 4)
    assert set(SLIPS) == set(get_args(SlipName))


def test_a_person_in_command_is_left_a_slips_question_and_can_go_and_look(supervisor):
    drill = director.start(read_scenario("bus-crash").with_slips(), seed=1, players=["command"])
    director.play_fast(drill, until=15)
    patient = drill.incident.patients.filter(status="on_scene", conflict=True).get()
    assert "whose number was misread" in supervisor.page(patient.get_absolute_url())


@pytest.mark.laptop
def test_the_same_seed_gives_the_same_drill(plan):
    def journal(seed):
        incident = played("road-crash", seed).incident
        return [
            (entry.summary, round((entry.at - incident.declared_at).total_seconds()))
            for entry in incident.entries.all()
        ]

    assert journal(5) == journal(5) != journal(6)


def test_a_persons_part_is_left_to_them_and_scored_against_the_scenario(medic):
    drill = played("road-crash", until=6, players=["triage"])
    assert not drill.incident.patients.exists()
    assert drill.victims[0].group.looks in medic.page(f"/incidents/{drill.pk}/triage/")
    truth = {victim.category(6): victim.tag for victim in drill.victims}
    for category, said in {"immediate": "minor", "minor": "delayed", "delayed": "delayed"}.items():
        medic.send("patient.triage", drill.incident, tag=truth[category], category=said)
    score = summary(drill)
    assert (score["triage"], score["never_found"]) == ({"calls": 3, "right": 1, "over": 1, "under": 1}, 5)
    assert "under-triaged" in medic.page(f"/incidents/{drill.pk}/drill/scorecard/")


@pytest.mark.laptop
def test_taking_a_position_takes_its_part(supervisor):
    drill = played("road-crash", until=0)
    held = drill.incident.assignments.get(position="transport-leader")
    supervisor.send("position.hand_over", drill.incident, position="transport-leader", assignment=held.pk)
    director.play_fast(drill, until=20)
    assert drill.incident.patients.count() == 8
    assert not drill.incident.trips.exists()


@pytest.mark.laptop
def test_simulating_a_part_relieves_whoever_holds_its_position_and_no_other(supervisor):
    drill = played("road-crash", until=0)
    for position in ("transport-leader", "medical-group-supervisor"):
        held = drill.incident.assignments.get(position=position)
        supervisor.send("position.hand_over", drill.incident, position=position, assignment=held.pk)
    supervisor.send("drill.cast", drill.incident, part="transport", person=False)
    director.play_fast(drill, until=20)
    assert drill.incident.trips.exists()
    people = drill.incident.assignments.filter(until=None).exclude(user=None)
    assert [held.position for held in people] == ["medical-group-supervisor"]


@pytest.mark.parametrize("plan", ["region-3"], indirect=True)
def test_a_plan_without_thresholds_still_gets_a_level(plan, supervisor):
    left_to_a_person = played("road-crash", until=1, players=["command"])
    assert "Set a level" in supervisor.page(f"/incidents/{left_to_a_person.pk}/")
    simulated = played("road-crash", until=1)
    assert Incident.objects.get(pk=simulated.pk).level == "initial"
    assert "Set a level" not in supervisor.page(f"/incidents/{simulated.pk}/")


@pytest.mark.laptop
def test_repeated_polls_show_as_one_line_and_the_closing_screen_leads_to_the_scorecard(
    dispatcher, charge_nurse
):
    drill = played("bus-crash", until=35, players=["sfgh"])
    assert unacknowledged_alerts("sfgh").filter(text__startswith="Bed poll").count() > 1
    assert charge_nurse.page("/").count("Bed poll: how many") == 1
    assert "/drill/scorecard/" in dispatcher.page(f"/incidents/{drill.pk}/close/")


def test_the_replay_calls_simulated_holders_simulated(supervisor):
    page = supervisor.page(f"/incidents/{played('road-crash', until=3).pk}/review/")
    assert "Simulated crew" in page and "without a device" not in page


def test_a_pregnant_casualty_is_a_woman_and_nobody_shares_a_name(plan):
    for seed in range(10):
        victims = victims_of(read_scenario("bus-crash"), seed, plan)
        assert [victim.sex for victim in victims if "obstetric" in victim.group.needs] == ["female"]
        assert len({victim.name for victim in victims}) == len(victims)


def test_an_instructor_starts_pauses_and_speeds_up_a_drill_but_never_a_real_clock(dispatcher, incident):
    dispatcher.client.post("/drills/", {"scenario": "road-crash", "seed": 1})
    drill = Drill.objects.get()

    def minute_after(real_seconds):
        traveller.shift(timedelta(seconds=real_seconds))
        sweep()
        return round(Drill.objects.get().minute)

    with time_machine.travel(timezone.now(), tick=False) as traveller:
        dispatcher.send("drill.set_speed", drill.incident, speed=30)
        assert minute_after(12) == 6
        assert drill.incident.patients.count() == 8
        dispatcher.send("drill.set_speed", drill.incident, speed=0)
        before = drill.incident.entries.count()
        assert (minute_after(600), drill.incident.entries.count()) == (6, before)
    assert "real incident" in dispatcher.refusal("drill.set_speed", incident, speed=2)


def test_a_drill_leaves_real_beds_and_alerts_alone_and_is_purged_whole(dispatcher, charge_nurse, incident):
    def census():
        return {model.__name__: model._base_manager.count() for model in apps.get_models()}

    beds, before = [load.capacity for load in hospital_ledgers(incident)], census()
    drill = played("road-crash", until=12)
    assert [load.capacity for load in hospital_ledgers(incident)] == beds
    screen = charge_nurse.page("/")
    assert f'id="alert-{incident.id}"' in screen and f'id="alert-{drill.pk}"' not in screen

    code = dispatcher.send("guest.make_code", drill.incident)
    assert code and drill.incident.join_codes.exists()
    assert dispatcher.client.post(f"/incidents/{incident.id}/drill/purge/").status_code == 404
    dispatcher.client.post(f"/incidents/{drill.pk}/drill/purge/")
    assert census() == before
    assert list(Incident.objects.all()) == [incident]


def test_victim_cards_give_findings_and_not_the_answer(supervisor):
    drill = director.start(read_scenario("bus-crash"), seed=1)
    pdf = PdfReader(BytesIO(supervisor.client.get(f"/incidents/{drill.pk}/drill/cards.pdf").content))
    text = " ".join(page.extract_text() for page in pdf.pages)
    assert all(victim.tag in text and victim.name in text for victim in drill.victims)
    assert "From minute 18: no radial pulse" in text
    assert "Immediate" not in text


def test_the_bundled_scenarios_are_the_promised_sizes():
    sizes = {name: scenario.people for name, scenario in bundled_scenarios().items()}
    assert sizes == {"road-crash": 8, "hazmat": 35, "bus-crash": 50, "shooting": 60, "catastrophe": 1050}


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("found: [1, 5]", "found: [5, 1]", "line 7, found: Give the smaller number first"),
        ("casualties:", "casualtys:", "casualties"),
        ("{count: 3, looks", "{count: 4999, looks", "at most 5000"),
        ("{walks: true}", "{respiratory_rate: 0}", "breathing: false"),
    ],
)
def test_a_faulty_scenario_is_refused_with_its_place_and_cause(old, new, cause):
    with pytest.raises(DataFileError, match=cause):
        parse_scenario(ROAD_CRASH.replace(old, new).encode(), "mine.yaml")


@settings(max_examples=150)
@given(
    st.integers(0, len(ROAD_CRASH)),
    st.integers(0, 12),
    st.text(max_size=6) | st.sampled_from(["null", "[]", "{}", "-1", ".nan", "1e999"]),
)
def test_a_damaged_scenario_fails_only_with_its_own_error(start, length, insert):
    try:
        scenario = parse_scenario(
            (ROAD_CRASH[:start] + insert + ROAD_CRASH[start + length :]).encode(), "mine.yaml"
        )
    except DataFileError as error:
        assert str(error).startswith("mine.yaml")
    else:
        assert scenario.model_validate_json(scenario.model_dump_json()) == scenario
