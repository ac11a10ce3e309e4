import json
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from uuid import uuid4

import pytest
from django.db import connection
from django.utils import timezone

from incidents.journal.batches import submit_batch
from incidents.journal.writer import Sender, submit
from tests.support.cast import ago, command, declare


def at_once(senders_and_commands):
    def send(pair):
        try:
            return submit(pair[1], Sender(pair[0].user))
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        return list(pool.map(send, senders_and_commands))


def triage(incident, tag="A1", category="minor", **options):
    return command("patient.triage", incident, tag=tag, category=category, **options)


@pytest.mark.django_db(transaction=True)
def test_one_command_sent_ten_times_at_once_is_applied_once(medic, incident):
    results = at_once([(medic, triage(incident))] * 10)
    assert sorted(result.status for result in results) == ["applied"] + ["duplicate"] * 9
    assert {result.seq for result in results} == {2}
    assert incident.entries.count() == 2


@pytest.mark.django_db(transaction=True)
def test_racing_writers_leave_no_gap_and_one_patient_per_tag(medic, incident):
    results = at_once([(medic, triage(incident, tag=f"T{number // 4}")) for number in range(40)])
    assert {result.status for result in results} == {"applied"}
    assert list(incident.entries.values_list("seq", flat=True)) == list(range(1, 42))
    assert incident.patients.count() == 10


@pytest.mark.django_db(transaction=True)
def test_batches_that_share_a_commit_each_get_their_own_answers(medic, incident):
    def send(number):
        # Every fourth batch has a refusal, which must cost its neighbours nothing.
        commands = [
            triage(incident, f"T{number}"),
            triage(incident, f"U{number}", "minor" if number % 4 else None),
        ]
        try:
            results = submit_batch(commands, user=medic.user)
        finally:
            connection.close()
        assert [result.id for result in results] == [each["id"] for each in commands]
        return results

    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(send, range(40)))
    assert [second.status for _, second in answers] == ["refused", "applied", "applied", "applied"] * 10
    told = {result.id: result.seq for results in answers for result in results if result.status == "applied"}
    assert told == {str(key): seq for key, seq in incident.entries.filter(seq__gt=1).values_list("pk", "seq")}
    incident.refresh_from_db()
    assert (sorted(told.values()), incident.seq, incident.patients.count()) == (list(range(2, 72)), 71, 70)


def test_a_batch_sees_its_own_changes_to_the_incident_and_its_own_repeats(supervisor, incident):
    late = triage(incident)
    closing = supervisor.batch(command("incident.close", incident), late)
    assert "already closed" in closing[1]["warnings"][0]
    again = triage(incident, "A2")
    assert [result["status"] for result in supervisor.batch(late, again, again)] == [
        "duplicate",
        "applied",
        "duplicate",
    ]
    incident.refresh_from_db()
    assert (incident.seq, incident.late_seq, bool(incident.closed_at)) == (4, 4, True)


@pytest.mark.django_db(transaction=True)
def test_a_declaration_sent_many_times_at_once_makes_one_incident(supervisor):
    results = at_once([(supervisor, command("incident.declare", uuid4(), name="Crash", kind="trauma"))] * 6)
    assert sorted(result.status for result in results) == ["applied"] + ["duplicate"] * 5


def test_a_known_id_with_other_content_is_refused(medic, incident):
    first = triage(incident)
    results = medic.batch(first, first | {"data": {"tag": "A1", "category": "immediate"}})
    assert results[1]["error"] == "id: This id was already used for something else."
    assert medic.patients(incident)["A1"]["category"] == "minor"


@pytest.mark.parametrize(
    ("change", "error"),
    [
        ({"data": {"tag": "B", "category": "purple"}}, "category: Give one of 'immediate'"),
        ({"data": {"category": "minor"}}, "tag: This is needed."),
        ({"data": {"tag": 6293, "category": "minor"}}, "tag: Give this as text"),
        ({"data": {"tag": " - ", "category": "minor"}}, "tag: Give at least one letter or digit."),
        ({"data": {"tag": "B\0", "category": "minor"}}, "tag: Remove the control character."),
        ({"data": {"tag": "B\ud800", "category": "minor"}}, "tag: "),
        ({"data": {"tag": "B" * 41, "category": "minor"}}, "tag: Use at most 40 characters."),
        (
            {"data": {"tag": "B", "catagory": "minor"}},
            "catagory: There is no such field. Did you mean category?",
        ),
        ({"data": {"tag": "B"}}, "category: Give a category"),
        ({"data": []}, "data: "),
        ({"type": "patient.triag"}, "type: There is no such type. Did you mean patient.triage?"),
        ({"type": "poll.repeat", "data": {}}, "type: The responder role may not send poll.repeat."),
        ({"id": "7"}, "id: "),
        ({"at": "2026-03-01T18:02:55"}, "at: Input should have timezone info."),
        ({"at": "0001-01-01T00:00:00Z"}, "at: Give a time between"),
        ({"seen": -1}, "seen: Give 0 or more."),
        ({"incident": None}, "incident: This is needed."),
        ({"incident": "9a0b7e0c-51a7-4d0e-9d58-7d3b1f6b2a11"}, "incident: There is no such incident."),
        (
            {"type": "trip.depart", "data": {"unit": "M", "hospital": "sfg", "tags": ["B"]}},
            "hospital: There is no",
        ),
    ],
)
def test_a_malformed_command_names_its_cause_and_spares_its_batch(medic, incident, change, error):
    results = medic.batch(triage(incident, "A"), triage(incident, "B") | change, triage(incident, "C"))
    assert [(r["status"], r.get("seq")) for r in results] == [
        ("applied", 2),
        ("refused", None),
        ("applied", 3),
    ]
    assert results[1]["error"].startswith(error)
    assert set(medic.patients(incident)) == {"A", "C"}
    assert not incident.units.exists()


def test_a_command_that_is_not_an_object_spares_its_batch(medic, incident):
    assert [r["status"] for r in medic.batch(None, "x", triage(incident))] == [
        "refused",
        "refused",
        "applied",
    ]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        (json.dumps({"commands": [{}] * 501}), 422, "at most 500"),
        ("[" * 100_000, 400, "nested at most 12 deep"),
        ('{"commands": ' + "[" * 14 + "]" * 14 + "}", 400, "nested at most 12 deep"),
        ("{", 400, "Cannot parse"),
        (" " * 3_000_000, 413, "2.5 MB"),
    ],
    ids=["long", "very deep", "deep", "broken", "large"],
)
def test_a_batch_past_a_limit_is_refused_whole(medic, body, status, cause):
    response = medic.client.post("/api/v1/commands", body, content_type="application/json")
    assert response.status_code == status
    assert cause in response.json()["detail"]


def test_a_clock_a_day_ahead_is_corrected_and_does_not_outrank_later_entries(medic, supervisor, incident):
    tomorrow = timezone.now() + timedelta(days=1)
    supervisor.batch(triage(incident, category="immediate", at=ago(2)))
    medic.batch(triage(incident, at=tomorrow - timedelta(minutes=10)), sent_at=tomorrow.isoformat())

    assert medic.patients(incident)["A1"]["category"] == "immediate"
    entry = medic.read(incident, "/journal?after=2")["items"][0]
    assert abs(datetime.fromisoformat(entry["at"]) - ago(10)) < timedelta(seconds=30)
    assert datetime.fromisoformat(entry["device_at"]) > timezone.now()


def test_a_time_is_never_in_the_future(medic, incident):
    medic.batch(triage(incident, at=ago(-60)))
    assert incident.entries.last().at <= timezone.now()


def test_a_slow_request_does_not_reorder_one_devices_entries(medic, incident):
    slip, mend = ago(10 / 60), ago(9 / 60)
    medic.batch(triage(incident, category="deceased", at=slip), sent_at=slip.isoformat(), device="tablet")
    medic.batch(triage(incident, category="minor", at=mend), sent_at=ago(0).isoformat(), device="tablet")
    assert medic.patients(incident)["A1"]["category"] == "minor"


def test_entries_queued_by_someone_else_are_held_back(medic, supervisor, incident):
    body = {"author": str(supervisor.user.pk), "commands": [triage(incident)]}
    assert medic.client.post("/api/v1/commands", body, content_type="application/json").status_code == 409
    assert not incident.patients.exists()


def test_work_that_syncs_after_closing_is_kept_with_a_warning(supervisor, incident):
    supervisor.send("incident.close", incident)
    result = supervisor.send("patient.triage", incident, tag="A1", category="minor", at=ago(5))
    assert "already closed" in result["warnings"][0]
    assert "A1" in supervisor.patients(incident)


def test_a_level_that_syncs_late_does_not_undo_a_later_one(supervisor):
    incident = declare(supervisor, at=ago(30))
    supervisor.send("incident.set_level", incident, level="2", at=ago(5))
    supervisor.send("incident.set_level", incident, level="1", at=ago(20))
    assert supervisor.read(incident)["level"] == "2"
