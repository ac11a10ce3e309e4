from copy import copy

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from incidents.journal.registry import COMMANDS
from incidents.journal.writer import issue
from incidents.live.feeds import BROKEN_PANEL, Feeds
from tests.support.scene import EXAMPLES, SECRET_NAME, busy_scene


@pytest.fixture
def scene(supervisor, dispatcher):
    return busy_scene(supervisor, dispatcher)


def patched(old, patch):
    return [
        part for step in patch for part in ([step] if isinstance(step, str) else old[step[0] : sum(step)])
    ]


def queries_in(work):
    with CaptureQueriesContext(connection) as queries:
        work()
    return len(queries)


def crowd(scene, patients, first=0):
    user, incident = scene.supervisor.user, scene.incident.id
    for number in range(first, first + patients):
        issue("patient.triage", incident, user, tag=f"X{number}", category=["immediate", "minor"][number % 2])
        if number % 3 == 0:
            hospital = ["sfgh", "ucsf", "eden"][number % 9 // 3]
            issue("trip.depart", incident, user, unit=f"U{number}", hospital=hospital, tags=[f"X{number}"])


def test_every_command_type_has_an_example():
    assert set(EXAMPLES) == set(COMMANDS)


@pytest.mark.laptop
def test_pushed_panels_equal_a_fresh_load_after_every_command_type(scene, subtests):
    start = Feeds()
    start.refresh(scene.feeds())
    for type_name in sorted(EXAMPLES):
        with subtests.test(type_name), transaction.atomic():
            check_pushes(copy(scene), copy(start), type_name)
            transaction.set_rollback(True)


@pytest.mark.county
def test_every_command_and_panel_also_works_on_the_countys_database(scene):
    for type_name in EXAMPLES:
        with transaction.atomic():
            copy(scene).prepare(type_name)()
            transaction.set_rollback(True)
    live = Feeds()
    live.refresh(scene.feeds())
    assert [feed for feed, parts in live.parts.items() if parts == [BROKEN_PANEL]] == []


def check_pushes(scene, live, type_name):
    send, watched, fresh = scene.prepare(type_name), scene.feeds(), Feeds()
    # The drills' examples turn the incident into a drill behind the journal's back.
    live.refresh(watched, everything=type_name.startswith("drill."))
    browser = dict(live.parts)

    send()
    for feed, patch in live.refresh(watched).items():
        browser[feed] = patched(browser[feed], patch)

    fresh.refresh(watched)
    assert [feed for feed in watched if browser[feed] != fresh.parts[feed]] == []
    assert [feed for feed in watched if browser[feed] == [BROKEN_PANEL]] == []
    assert not any(SECRET_NAME in "".join(browser[feed]) for feed in watched if not feed.audience.sees_names)


def test_a_board_and_a_command_take_as_many_queries_in_a_crowd(scene):
    def measure(tag):
        user, incident = scene.supervisor.user, scene.incident.id
        return (
            queries_in(lambda: issue("patient.triage", incident, user, tag=tag, category="immediate")),
            queries_in(lambda: issue("trip.depart", incident, user, unit=tag, hospital="sfgh", tags=[tag])),
            queries_in(lambda: Feeds().refresh(watched)),
        )

    watched = scene.feeds()
    # Enough to overload a hospital, which has queries of its own.
    crowd(scene, 27)
    few = measure("FIRST")
    crowd(scene, 90, first=27)
    assert measure("SECOND") == few


def test_triage_makes_hospital_panels_stale_only_for_someone_who_has_a_bed(scene):
    loads = next(f for f in scene.feeds() if (f.address, f.incident) == ("destinations", scene.incident.id))
    live = Feeds()
    live.refresh([loads])
    scene.send("patient.triage", tag="A1", category="delayed")
    assert queries_in(lambda: live.refresh([loads])) == 4
    scene.send("patient.triage", tag="A3", category="minor")
    assert queries_in(lambda: live.refresh([loads])) > 4


def test_nothing_is_rendered_while_nothing_changes(scene):
    watched, live = scene.feeds(), Feeds()
    live.refresh(watched)
    # The journals' heads, the county's, and each of the two incidents.
    assert queries_in(lambda: live.refresh(watched)) == 4


def test_a_long_list_sends_its_changed_rows(scene):
    crowd(scene, 60)
    queue = next(
        f for f in scene.feeds() if (f.address, f.incident) == ("transport-queue", scene.incident.id)
    )
    live = Feeds()
    live.refresh([queue])
    scene.send("patient.triage", tag="NEW", category="minor")
    rows = [step for step in live.refresh([queue])[queue] if isinstance(step, str)]
    assert len(live.parts[queue]) > 40
    # The row before it held the end of the list.
    assert len(rows) == 2 and "NEW" in rows[1]
