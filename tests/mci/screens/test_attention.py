"""Work that comes in after closing, and categories in dispute."""

import re
from datetime import timedelta

import pytest

from incidents.access import DISPATCH_DESK, Audience
from incidents.journal.late import ALERT
from incidents.live.feeds import Feed, Feeds
from incidents.live.registry import render_panel
from incidents.models import JoinCode
from incidents.queries import unacknowledged_alerts
from tests.incidents.test_guests import Visitor
from tests.support.cast import ago
from tests.triage.test_photos import address, picture, put

SCENE = Audience("scene")


@pytest.fixture
def closed(supervisor, incident):
    supervisor.send("trip.depart", incident, unit="Medic 1", hospital="sfgh", tags=["GONE"])
    supervisor.send("incident.close", incident, reason="The last one has left")
    return incident


def alerts():
    return unacknowledged_alerts(DISPATCH_DESK).filter(text__contains=ALERT).count()


def check_in(person, incident, unit="Medic 9"):
    return person.send("unit.check_in", incident, unit=unit, kind="als")["seq"]


def test_every_kind_of_late_entry_is_listed_and_dispatch_is_alerted_once(
    supervisor, medic, dispatcher, closed
):
    results = [
        medic.send("unit.check_in", closed, unit="Medic 9", kind="als"),
        medic.send("patient.triage", closed, tag="A1", category="immediate"),
        medic.send("trip.depart", closed, unit="Medic 9", hospital="ucsf", tags=["A1"]),
        medic.send("count.patients", closed, estimate=4),
        medic.send("resource.request", closed, kind="bus", at=ago(5)),
        put(medic, address(closed), picture()).json(),
    ]
    closing = supervisor.page(f"/incidents/{closed.id}/close/")
    for result in results:
        assert "already closed" in result["warnings"][-1]
        assert result["summary"] in closing
    for person, screen in ((supervisor, f"/incidents/{closed.id}/"), (supervisor, "/"), (dispatcher, "/")):
        assert "6 entries came in after closing" in person.page(screen)
    assert alerts() == 1


def test_ordinary_work_after_closing_is_not_late_but_a_new_patient_is(supervisor, charge_nurse, closed):
    charge_nurse.send("patient.arrive", closed, tag="GONE", hospital="sfgh")
    supervisor.send("log.note", closed, text="Debrief at six")
    assert "after closing" not in supervisor.page("/")
    charge_nurse.send("patient.arrive", closed, tag="WALK-IN", hospital="sfgh")
    assert "1 entry came in after closing" in supervisor.page("/")


def test_a_review_covers_only_what_was_on_the_screen(supervisor, medic, closed):
    shown, unseen = check_in(medic, closed), check_in(medic, closed, "Medic 10")
    assert "More entries" in supervisor.send("incident.review", closed, up_to=shown)["warnings"][0]
    assert "1 entry came in" in supervisor.page("/") and alerts() == 1
    assert "None of these" in supervisor.refusal("incident.review", closed, up_to=shown)
    supervisor.send("incident.review", closed, up_to=unseen + 1000)
    assert "after closing" not in supervisor.page("/") and alerts() == 0
    check_in(medic, closed)
    assert "1 entry came in" in supervisor.page("/") and alerts() == 1


def test_reopening_reviews_everything(supervisor, medic, closed):
    check_in(medic, closed)
    supervisor.send("incident.reopen", closed)
    supervisor.send("incident.close", closed, reason="Again")
    assert "after closing" not in supervisor.page("/") and alerts() == 0


def test_a_guest_cannot_review(supervisor, incident):
    guest = Visitor(JoinCode.objects.get(pk=supervisor.send("guest.make_code", incident)["id"]))
    supervisor.send("incident.close", incident)
    assert "guest may not" in guest.refusal("incident.review", incident, up_to=check_in(guest, incident))


def test_a_late_entry_of_any_type_is_pushed(medic, closed):
    watched = {
        Feed.of(closed.id, name, Audience("dispatch"))
        for name in ("attention", "late-entries", "county-late-work", "alerts", "closing")
    }
    live = Feeds()
    live.refresh(watched)
    check_in(medic, closed)
    assert set(live.refresh(watched)) == watched


def test_a_dispute_shows_who_said_what_and_when(supervisor, medic, incident):
    start = ago(30).replace(minute=10, hour=0) - timedelta(days=1)
    supervisor.send("patient.triage", incident, tag="A1", category="delayed", at=start, seen=1)
    for person, category, minutes in ((supervisor, "immediate", 1), (medic, "minor", 3)):
        at = start + timedelta(minutes=minutes)
        person.send("patient.triage", incident, tag="A1", category=category, at=at, seen=1)
    words = " ".join(re.sub("<[^>]*>", " ", render_panel("attention", incident, SCENE, {})).split())
    assert re.search(r"A1 triaged two ways I \d\d:11 Supervisor Stands M \d\d:13 Medic ", words)
