import threading
from datetime import timedelta

import pytest
import time_machine
from django.db import connection
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from incidents import timers


def scrape(client):
    text = client.get("/metrics", headers={"Authorization": "Bearer scraper"}).content.decode()
    return {s.name: s.value for family in text_string_to_metric_families(text) for s in family.samples}


@pytest.mark.parametrize(
    ("token", "offered"), [("", ""), ("", "Bearer "), ("scraper", ""), ("scraper", "Bearer x")]
)
def test_metrics_need_their_own_token(settings, administrator, token, offered):
    settings.METRICS_TOKEN = token
    assert administrator.client.get("/metrics", headers={"Authorization": offered}).status_code == 404


def test_dispatch_and_prometheus_both_see_timers_stop(settings, client, dispatcher, incident):
    def screen():
        return dispatcher.client.get("/dispatch/").content.decode()

    settings.METRICS_TOKEN = "scraper"
    assert "Timers are not running" in screen()
    assert scrape(client)["mci_sweep_age_seconds"] == float("inf")
    with time_machine.travel(timezone.now(), tick=False) as clock:
        timers.sweep()
        clock.shift(timedelta(seconds=19))
        assert "Timers" not in screen()
        clock.shift(timedelta(seconds=2))
        assert "Timers stopped at" in screen()
        figures = scrape(client)
    assert (figures["mci_sweep_age_seconds"], figures["mci_open_incidents"]) == (21, 1)
    assert "mci_push_delay_seconds_count" in figures


def test_a_slow_drill_step_holds_up_one_sweep_only(transactional_db, monkeypatch):
    began, release, steps = threading.Event(), threading.Event(), []

    def slow_step():
        steps.append(1)
        if len(steps) == 1:
            began.set()
            release.wait()

    def sweep():
        timers.sweep()
        connection.close()

    monkeypatch.setattr(timers, "_afterwards", [slow_step])
    first = threading.Thread(target=sweep)
    first.start()
    try:
        assert began.wait(60)
        before = timers.Sweep.last().ran_at
        timers.sweep()
        assert timers.Sweep.last().ran_at > before
        assert len(steps) == 1
    finally:
        release.set()
        first.join()
