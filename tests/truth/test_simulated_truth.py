"""Stories of real people and fallible responders, played through the real commands. `make bench` plays 10,000."""

import pytest

from incidents.journal.registry import COMMANDS
from tests.truth.trial import play, responders
from tests.truth.world import MISTAKES, Story
from triage.rules import tracks

STORIES = range(240)

# Two move nobody. Every patient in a story has a tag, so tests/transport/test_by_count.py has the third.
UNPLAYED = {"patient.retriage_due", "trip.keep_going", "patient.match_count"}


@pytest.fixture
def users(plan):
    return responders()


def faults_in(seeds, users, **options):
    return {seed: faults for seed in seeds if (faults := play(seed, users, **options).faults)}


def test_the_stories_make_every_mistake_and_use_every_patient_and_trip_command():
    stories = [Story(seed) for seed in STORIES]
    assert {mistake for story in stories for mistake in story.mistakes} == set(MISTAKES)
    wanted = {name for name in COMMANDS if name.startswith(("patient.", "trip."))} - UNPLAYED
    assert wanted <= {entry.type for story in stories for entry in story.entries}


@pytest.mark.parametrize(
    "seeds",
    [
        *(pytest.param(STORIES[part:180:3], marks=pytest.mark.laptop) for part in range(3)),
        pytest.param(STORIES[180:], marks=pytest.mark.county),
    ],
)
def test_nobody_is_lost_and_true_answers_make_the_board_true(users, seeds):
    assert faults_in(seeds, users) == {}


@pytest.mark.laptop
def test_without_mistakes_no_question_is_left(users):
    for seed in range(60):
        outcome = play(seed, users, mistakes=False)
        assert (outcome.faults, outcome.answered) == ([], {}), seed


@pytest.mark.laptop
def test_the_trial_fails_rules_that_never_ask(users, monkeypatch):
    monkeypatch.setattr(tracks._Walk, "_contradicts", lambda *arguments: False)
    assert {fault.partition(":")[0] for each in faults_in(range(25), users).values() for fault in each} >= {
        "lost",
        "untrue",
    }
