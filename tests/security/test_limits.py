"""Nesting, batch and photo limits are tested with the journal and the photos."""

import json
from types import SimpleNamespace

import pytest
from asgiref.sync import async_to_sync

from incidents.accounts import rate
from incidents.accounts.creation import create_api_account
from mci.server.limits import BodyLimit
from tests.security.conftest import Browser
from tests.support.cast import command
from tests.support.program import environment, run
from tests.support.servers import MANAGE


@pytest.fixture
def clock(monkeypatch):
    stopped = SimpleNamespace(now=1000.0, monotonic=lambda: stopped.now)
    monkeypatch.setattr(rate, "time", stopped)
    return stopped


def test_an_account_over_its_rate_is_told_when_to_return_and_holds_up_nobody(
    clock, settings, medic, dispatcher, incident
):
    settings.RATE_LIMIT = 4
    token = Browser(headers={"Authorization": f"Bearer {create_api_account(role='dispatch')}"})
    batch = {"commands": [command("patient.triage", incident, tag="1", category="minor")]}
    for client in (medic.client, token):
        assert [client.get("/api/v1/incidents").status_code for _ in range(4)] == [200] * 4
        refused = client.post("/api/v1/commands", batch, "application/json")
        assert (refused.status_code, refused["Retry-After"]) == (429, "15")
        assert "4 API requests a minute" in refused.json()["detail"]
    assert dispatcher.patients(incident) == {}

    clock.now += 15
    assert medic.batch(*batch["commands"])[0]["status"] == "applied"


def test_page_loads_cannot_use_up_what_entries_need(clock, settings, medic, incident):
    settings.RATE_LIMIT = 2
    *allowed, refused = (medic.client.get("/devices/") for _ in range(3))
    assert [page.status_code for page in allowed] == [200, 200]
    assert (refused.status_code, refused["Retry-After"]) == (429, "30")
    medic.send("patient.triage", incident, tag="1", category="minor")


def test_the_usual_rate_allows_thousands_at_once_without_a_query(clock, medic, django_assert_num_queries):
    with django_assert_num_queries(0), pytest.raises(rate.TooFast):
        for allowed in range(20_000):  # noqa: B007
            rate.count_request(medic.user.pk, "API requests")
    assert allowed >= 9_999


def test_an_oversized_batch_is_refused_unread():
    sent = []

    async def send(message):
        sent.append(message)

    headers = [(b"content-type", b"application/json"), (b"content-length", b"3000000")]
    async_to_sync(BodyLimit(None))({"method": "POST", "headers": headers}, None, send)
    assert sent[0]["status"] == 413 and "2.5 MB" in json.loads(sent[1]["body"])["detail"]


@pytest.mark.laptop
def test_django_finds_nothing_to_warn_of_behind_tls(tmp_path):
    env = environment(MCI_DATA_DIR=tmp_path, MCI_HTTPS=1, MCI_ALLOWED_HOSTS="mci.example.org")
    checked = run([*MANAGE, "check", "--deploy", "--fail-level", "WARNING"], env=env)
    assert "no issues (0 silenced)" in checked.stdout, checked.stderr
