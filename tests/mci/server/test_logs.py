"""Real errors that quote a name, through the formatters that the product configures."""

import asyncio
import threading
import warnings

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import connection, transaction
from pydantic import BaseModel

from incidents import timers
from incidents.journal.registry import COMMANDS
from mci import tasks
from mci.server import logs

NAME = "Fictional Zebedee"


class Age(BaseModel):
    years: int


def invalid_payload():
    Age(years=NAME)


def bad_statement():
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(f"CREATE TABLE named (name text CHECK (name <> '{NAME}'))")
        cursor.execute("INSERT INTO named VALUES (%s)", [NAME])


def wrapped():
    try:
        {}[NAME]
    except KeyError as error:
        raise ValueError(NAME) from error


@pytest.fixture(params=logs.FORMATTERS)
def written(request, caplog):
    """What the log would hold. The name must have been there to leave out."""

    def read():
        assert "Zebedee" in caplog.text
        text = "\n".join(map(logs.FORMATTERS[request.param]().format, caplog.records))
        assert "Zebedee" not in text
        return text

    return read


@pytest.mark.parametrize(
    ("failure", "kept"),
    [(invalid_payload, "Age int_parsing"), (bad_statement, "IntegrityError"), (wrapped, "KeyError")],
)
def test_a_failed_request_logs_its_route_and_stack_but_no_value(
    written, medic, incident, monkeypatch, failure, kept
):
    monkeypatch.setattr("incidents.api.entries_for", lambda *arguments, **options: failure())
    medic.client.raise_request_exception = False
    assert medic.client.get(f"/api/v1/incidents/{incident.id}/journal", {"q": NAME}).status_code >= 500
    assert kept in written()
    assert f"in {failure.__name__}" in written()
    assert "/journal" in written()


def test_a_failed_command_logs_no_value(written, medic, incident, monkeypatch):
    monkeypatch.setattr(COMMANDS["patient.describe"], "apply", lambda self, act: int(self.name))
    medic.refusal("patient.describe", incident, tag="A1", name=NAME)
    assert "ValueError" in written()


def test_an_address_is_not_logged(written, medic):
    medic.client.handler.enforce_csrf_checks = True
    medic.client.post("/join/Zebedee/")
    medic.client.get("/", headers={"Host": "Zebedee.example.org"})
    assert "Forbidden" in written()


def test_a_failed_task_logs_no_value(written, plan, monkeypatch):
    monkeypatch.setattr(timers, "sweep", wrapped)
    tasks.sweep.apply()
    assert "ValueError" in written()


def test_a_forgotten_coroutine_logs_no_value(written):
    async def main():
        asyncio.get_running_loop().call_soon(int, NAME)
        await asyncio.sleep(0)

    asyncio.run(main())
    assert "Exception in callback" in written()


def test_threads_and_warnings_go_through_the_log(written, monkeypatch, capsys):
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    with warnings.catch_warnings(action="always"):
        logs.catch_strays()
        Age.model_construct(years=NAME).model_dump()
        thread = threading.Thread(target=wrapped)
        thread.start()
        thread.join()
    assert "UserWarning" in written()
    assert "A thread died" in written()
    assert not capsys.readouterr().err


def test_an_unknown_format_is_named():
    with pytest.raises(ImproperlyConfigured, match="json or text, not 'xml'"):
        logs.configuration("xml", quote_values=False)
