"""Real threads against a merge. On PostgreSQL they contend for row locks; SQLite takes them in turn."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from incidents.journal.writer import Sender, submit
from incidents.models import Incident
from tests.incidents.test_journal import at_once, triage
from tests.support.cast import command, declare

pytestmark = pytest.mark.django_db(transaction=True)


def merging(survivor, other):
    return command("incident.merge", survivor, other=str(other.id))


def test_entries_racing_a_chain_of_merges_are_all_kept(medic, dispatcher):
    scenes = [declare(medic) for _ in range(3)]
    work = [(medic, triage(scenes[number % 3], tag=f"T{number}")) for number in range(36)]
    for number in range(0, 36, 5):
        departure = command(
            "trip.depart", scenes[number % 3], unit="M1", hospital="sfgh", tags=[f"T{number}"]
        )
        work.insert(number, (medic, departure))
    work.insert(10, (dispatcher, merging(scenes[1], scenes[2])))
    work.insert(30, (dispatcher, merging(scenes[0], scenes[1])))
    assert {result.status for result in at_once(work)} == {"applied"}
    assert scenes[0].patients.count() == 36
    assert scenes[0].units.get().trips.count() == 8
    for scene in Incident.objects.all():
        assert list(scene.entries.values_list("seq", flat=True)) == list(range(1, scene.seq + 1))


def test_of_two_opposite_merges_at_once_one_stands(medic, dispatcher):
    for _ in range(5):
        first, second = declare(medic), declare(medic)
        results = at_once([(dispatcher, merging(first, second)), (dispatcher, merging(second, first))])
        assert sorted(result.status for result in results) == ["applied", "refused"]
        assert "was merged into" in (results[0].error or results[1].error)


@pytest.mark.county
@pytest.mark.skipif(connection.vendor != "postgresql", reason="needs PostgreSQL")
def test_an_entry_that_waited_for_the_merges_lock_lands_in_the_survivor(medic, dispatcher):
    survivor, other = declare(medic), declare(medic)

    def someone_waits():
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
            return cursor.fetchone()

    with ThreadPoolExecutor(1) as pool:
        with transaction.atomic():
            assert submit(merging(survivor, other), Sender(dispatcher.user)).status == "applied"
            racing = pool.submit(at_once, [(medic, triage(other))])
            while not someone_waits():
                assert not racing.done()
                time.sleep(0.01)
        [result] = racing.result()
    assert (result.status, result.merged_into) == ("applied", survivor.id)
    assert (survivor.patients.count(), other.patients.count()) == (1, 0)
