import errno

import pytest
from django.db import connection

from incidents.journal.registry import COMMANDS
from incidents.support.outages import CANNOT_WRITE, DISK_FULL
from tests.support.cast import command


def turn_read_only(self, act):
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("PRAGMA query_only = ON")
        else:
            cursor.execute("SET LOCAL transaction_read_only = ON")
    return "Never recorded."


def run_out_of_room(self, act):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    ("failure", "advice"),
    [(turn_read_only, CANNOT_WRITE), (run_out_of_room, DISK_FULL)],
    ids=["read-only", "full"],
)
def test_failing_storage_never_refuses_a_command(medic, incident, monkeypatch, caplog, failure, advice):
    tagging = command("patient.triage", incident, tag="A1", category="minor")
    with monkeypatch.context() as broken:
        broken.setattr(COMMANDS["patient.triage"], "apply", failure)
        response = medic.client.post("/api/v1/commands", {"commands": [tagging]}, "application/json")
    if connection.vendor == "sqlite":
        connection.cursor().execute("PRAGMA query_only = OFF")
    assert (response.status_code, response.json()["detail"]) == (503, advice)
    assert caplog.records[-1].exc_info
    assert medic.batch(tagging)[0]["status"] == "applied"
