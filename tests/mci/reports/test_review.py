"""One incident whose every measure is worked out by hand, played through the API on a stopped clock."""

import json
import re
from collections import Counter
from copy import copy
from datetime import UTC, datetime, timedelta
from html import unescape

import pytest
import time_machine
from django.db import transaction

from hospitals.queries import hospital_ledgers
from incidents.models import Incident, User
from incidents.queries.chart import Chart
from incidents.queries.resources import ambulances_requested
from mci.reports.review import distribution, times
from mci.reports.review.history import history_of
from mci.reports.review.incident_fields import poll_times
from mci.reports.review.lines import lines_by_minute
from mci.reports.review.replay import board_at, replay
from tests.support.cast import declare
from tests.support.scene import EXAMPLES, SECRET_NAME, busy_scene
from transport.queries import fleet_of
from triage.queries import tally_of

# 14:00 in San Francisco.
START = datetime(2025, 3, 4, 22, 0, tzinfo=UTC)


def at(minute):
    return START + timedelta(minutes=minute)


@pytest.fixture
def clock():
    with time_machine.travel(START, tick=False) as traveller:
        yield lambda minute: traveller.move_to(at(minute))


def fresh(incident):
    return Incident.objects.get(pk=incident.pk)


def live_board(person, incident):
    incident = fresh(incident)
    fleet, patients = fleet_of(incident), person.patients(incident).values()
    return {
        "tally": Counter((patient["category"] or "untriaged", patient["status"]) for patient in patients),
        "level": person.read(incident)["level"] or "",
        "closed": bool(incident.closed_at),
        "hospitals": {
            load.hospital.pk: (
                load.sent,
                load.can_take if load.capacity.known else None,
                load.capacity.over,
                load.report.status,
            )
            for load in hospital_ledgers(incident)
        },
        "units": Counter(
            requested=ambulances_requested(incident),
            coming=len(fleet.coming),
            staged=len(fleet.staged),
            out=len(fleet.out),
        ),
        "positions": {
            seat.title: [holder.name for holder in seat.holders]
            for seat in Chart(incident).seats.values()
            if seat.holders
        },
    }


def replayed(boards, minute):
    board = board_at(boards, minute)
    return {
        "tally": board.tally.cells,
        "level": board.level,
        "closed": board.closed,
        "hospitals": {slug: tuple(vars(load).values()) for slug, load in board.hospitals.items()},
        "units": board.units,
        "positions": {title: holders for title, holders in board.positions.items() if holders},
    }


class Play:
    """Sends commands at given minutes, and notes what the live board said as each minute ended."""

    def __init__(self, clock, person, incident):
        self.clock, self.person, self.incident = clock, person, incident
        self.minute, self.said, self.watching = 0, {}, True

    def __call__(self, minute, type_name, /, *, to=..., **data):
        self.until(minute)
        return self.person.send(type_name, self.incident if to is ... else to, **data)["id"]

    def until(self, minute):
        if self.watching and int(minute) > self.minute:
            self.said |= dict.fromkeys(
                range(self.minute, int(minute)), live_board(self.person, self.incident)
            )
        self.minute = int(minute)
        self.clock(minute)

    def check(self):
        self.until(self.minute + 1)
        boards = replay(history_of(fresh(self.incident)))
        for minute, board in self.said.items():
            assert replayed(boards, minute) == board, f"minute {minute}"


@pytest.fixture
def play(clock, dispatcher):
    return Play(clock, dispatcher, declare(dispatcher, level="1"))


def bus_crash(play):
    play(0.5, "position.take", position="triage-leader")
    for minute, tag, category in [
        (1, "ZQ1", "immediate"),
        (1.5, "ZQ2", "immediate"),
        (2, "ZQ3", "delayed"),
        (2.2, "ZQ4", "delayed"),
        (3, "ZQ5", "minor"),
        (3.1, "ZQ6", "deceased"),
        (3.2, "ZQ7", "minor"),
    ]:
        play(minute, "patient.triage", tag=tag, category=category)
    play(3.3, "patient.describe", tag="ZQ1", name=SECRET_NAME)
    request = play(3.4, "resource.request", kind="als", quantity=3, report_to=SECRET_NAME)
    play(4, "hospital.answer_poll", hospital="sfgh", immediate=1, delayed=0, minor=0)
    play(4.5, "unit.check_in", unit="Medic 1", kind="als")
    play(4.6, "resource.update", request=request, status="arrived", quantity=1)
    play(6, "trip.depart", unit="Medic 1", hospital="sfgh", tags=["ZQ1"], advised=["sfgh"])
    play(7, "hospital.answer_poll", to=None, hospital="ucsf", immediate=0, delayed=0, minor=0)
    play(8, "hospital.set_status", to=None, hospital="seton", status="diversion")
    play(9, "patient.triage", tag="ZQ3", category="immediate")
    play(10, "incident.set_level", level="2", authorised_by=SECRET_NAME)
    play(11, "destination.assign", tags=["ZQ4"], hospital="kaiser-sf")
    play(12, "patient.arrive", tag="ZQ1", hospital="sfgh", category="immediate")
    second = play(
        14, "trip.depart", unit=SECRET_NAME, hospital="ucsf", tags=["ZQ2", "ZQ3", "ZQ7"],
        advised=["sfgh", "zebulon"], reason=f"{SECRET_NAME} asked",
    )  # fmt: skip
    play(15, "poll.open")
    play(17, "hospital.answer_poll", hospital="sfgh", immediate=2, delayed=0, minor=0)
    play(19, "unit.set_status", unit=SECRET_NAME, status="at_hospital")
    play(20, "patient.arrive", tag="ZQ2", hospital="ucsf", category="delayed")
    play(20.1, "patient.arrive", tag="ZQ3", hospital="ucsf", category="immediate")
    play(20.2, "patient.arrive", tag="ZQ7", hospital="ucsf", category="delayed")
    play(21, "unit.set_status", unit="Medic 1", status="returning")
    play(22, "patient.triage", tag="ZQ4", category="delayed")
    play(23, "trip.offload", trip=second)
    play(24, "hospital.answer_poll", hospital="ucsf", immediate=0, delayed=1, minor=0)
    play(25, "trip.depart", unit="Medic 1", hospital="st-marys", tags=["ZQ4"], advised=["kaiser-sf"],
         reason="Family together")  # fmt: skip
    play(26, "patient.arrive", tag="ZQ8", hospital="sfgh", category="minor", came_by="walk_in")
    play(27, "trip.transfer", origin="ucsf", hospital="sfgh", unit="Medic 9", tags=["ZQ3"])
    play(28, "resource.update", request=request, status="cancelled")
    play(29, "log.note", text=SECRET_NAME)
    play(30, "incident.close", reason=SECRET_NAME)


def test_every_minute_of_the_replay_is_what_the_board_said_then(play):
    bus_crash(play)
    play.check()
    assert len(play.said) == 31
    # UCSF has 2 beds in the plan and offered none; the third patient is over, until it answers again.
    assert [play.said[m]["hospitals"]["ucsf"][:3] for m in (13, 14, 24)] == [(0, 2, 0), (3, 2, 1), (3, 4, 0)]


def test_the_measures_are_those_worked_out_by_hand(play):
    play.watching = False
    bus_crash(play)
    play.until(600)
    history = history_of(fresh(play.incident))
    assert (history.last_minute, history.incident.plan.triage.retriage_minutes) == (30, 15)

    flows = {flow.category: flow for flow in times.flows(history)}
    # ZQ3 was upgraded before leaving, ZQ2 downgraded only in hospital, and ZQ3's transfer is no departure.
    assert flows["immediate"] == times.Flow(
        "immediate", [at(1), at(1.5), at(2)], [at(6), at(14), at(14)], [at(12), at(20), at(20.1)], 0, 6, 14
    )
    assert flows["delayed"] == times.Flow("delayed", [at(2.2)], [at(25)], [], 0, 25, 25)
    assert flows["minor"] == times.Flow(
        "minor", [at(3), at(3.2), at(26)], [at(14)], [at(20.2), at(26)], 1, 14, 14
    )

    # ZQ3 at 9 was due at 17; ZQ4 at 22 was due at 17.2; ZQ5 was due at 18 and never seen.
    assert times.retriage(history) == [times.Retriage("delayed", 1, 1, 0), times.Retriage("minor", 0, 0, 1)]

    polls = {waits.hospital.pk: (waits.minutes, waits.unmeasured) for waits in times.poll_responses(history)}
    assert (polls["sfgh"], polls["ucsf"], polls["seton"]) == (([4, 2], 0), ([7, 9], 0), ([], 2))
    assert "stanford" not in polls
    # Medic 1: confirmed at 12, returning at 21. The other: there at 19, handed over at 23.
    assert {w.hospital.pk: w.minutes for w in times.offloads(history)} == {"sfgh": [9], "ucsf": [4]}

    shares = {
        s.hospital.pk: tuple(vars(s).values())[1:] for s in distribution.shares(history, replay(history))
    }
    # SFGH's 4 planned beds and 2 offered hold no Minor patient, so the walk-in at 26 is over.
    assert shares == {"sfgh": (3, 6, 1, 4), "ucsf": (2, 3, 1, 10), "st-marys": (1, 2, 0, 0)}
    agreement = [
        (a.category, a.same, a.under_triaged, a.over_triaged) for a in distribution.agreement(history)
    ]
    assert agreement == [("immediate", 2, 0, 1), ("minor", 0, 1, 0)]

    taken = distribution.advice_taken(history)
    assert (taken.followed, taken.unadvised) == (1, 0)
    assert [
        (o.at, [h.pk for h in o.advised], o.hospital.pk, o.patients, o.reason) for o in taken.overrides
    ] == [
        (at(14), ["sfgh"], "ucsf", 3, distribution.TYPED_REASON),
        (at(25), ["kaiser-sf"], "st-marys", 1, "Family together"),
    ]
    lines = lines_by_minute(history)
    assert lines[1] == ["Triaged a patient Immediate (2 times)."]
    assert lines[8] + lines[14] == ["Seton: on diversion.", "A unit left for UCSF with 3 patients."]

    page = play.person.page(f"/incidents/{play.incident.pk}/review/")
    assert "The first Immediate patient left after 6 min, and the last after 14 min." in page
    assert "2 of 24 answers came within 5 min." in page
    assert '<th scope="row">14:14</th><td>7 / 4 / 1</td>' in page
    assert not re.search(
        r"zebulon|ZQ\d|Bus crash", re.sub(r'name="csrfmiddlewaretoken"[^>]*', "", page), re.I
    )


@pytest.mark.parametrize("plan", ["san-francisco", "santa-clara"], indirect=True)
def test_the_replay_shares_beds_with_other_real_incidents_and_not_with_drills(plan, play, dispatcher):
    slug = plan.hospitals[0].slug
    other, drill = declare(dispatcher), declare(dispatcher, drill=True)
    play(1, "patient.triage", to=other, tag="B1", category="delayed")
    play(2, "trip.depart", to=other, unit="M1", hospital=slug, tags=["B1"])
    play(3, "hospital.answer_poll", to=other, hospital=slug, immediate=1, delayed=5, minor=0)
    play(4, "hospital.answer_poll", to=drill, hospital=slug, immediate=50, delayed=50, minor=50)
    play(5, "trip.depart", to=other, unit="M2", hospital=slug, tags=["B2"])
    play(6, "trip.depart", unit="M3", hospital=slug, tags=["A1"])
    play(7, "incident.close", to=other, reason="Handed over")
    play(8, "incident.size_up", kind="medical")
    play.check()
    assert len({board["hospitals"][slug] for board in play.said.values()}) >= 4

    play.watching = False
    play.until(13 * 60)
    for incident in (play.incident, drill):
        history = history_of(fresh(incident))
        assert replayed(replay(history), history.last_minute) == live_board(dispatcher, incident)


def test_two_records_count_twice_on_the_board_until_merged_and_once_in_the_measures(play):
    play(1, "patient.triage", tag="A", category="minor")
    play(2, "patient.triage", tag="B", category="delayed")
    play(3, "patient.merge", tag="A", other_tag="B")
    play.check()
    assert [play.said[minute]["tally"].total() for minute in (2, 3)] == [2, 1]
    assert [(f.category, f.found) for f in times.flows(history_of(fresh(play.incident)))] == [
        ("delayed", [at(1)])
    ]


def test_undone_entries_never_count_and_late_ones_count_when_they_happened(play):
    mistake = play(1, "patient.triage", tag="A", category="immediate")
    trip = play(2, "trip.depart", unit="M1", hospital="sfgh", tags=["B"], advised=["ucsf"])
    play(3, "entry.void", entry=mistake)
    play(4, "trip.undo", trip=trip)
    play(9, "patient.triage", tag="C", category="minor", at=at(2))
    history = history_of(fresh(play.incident))
    boards = replay(history)
    assert [dict(board_at(boards, m).tally.cells) for m in (1, 2)] == [{}, {("minor", "on_scene"): 1}]
    assert lines_by_minute(history)[2] == ["Triaged a patient Minor."]
    assert distribution.advice_taken(history) == distribution.AdviceTaken(0, 0, [])
    assert replayed(boards, 9) == live_board(play.person, play.incident)


def test_a_merged_incident_brings_its_history(play, dispatcher):
    play.until(1)
    other = declare(dispatcher, level="2")
    play(2, "patient.triage", to=other, tag="B", category="immediate")
    play(3, "trip.depart", to=other, unit="M1", hospital="sfgh", tags=["B"])
    play(5, "incident.merge", other=str(other.pk))
    history = history_of(fresh(play.incident))
    boards = replay(history)
    assert (board_at(boards, 2).tally.total, board_at(boards, 4).level, boards[-1].level) == (1, "1", "2")
    assert replayed(boards, 5) == live_board(dispatcher, play.incident)
    assert "left after 3 min" in dispatcher.page(f"/incidents/{other.pk}/review/")


def test_polls_are_found_wherever_the_incident_opened_one(clock, dispatcher):
    play, opened = Play(clock, dispatcher, declare(dispatcher, level="yellow")), set()
    for minute, type_name, data in [
        (2, "incident.set_level", {"level": "1", "at": at(1)}),
        (3, "incident.set_level", {"level": "2"}),
        (4, "poll.open", {}),
        (5, "incident.close", {}),
        (6, "incident.reopen", {}),
    ]:
        play(minute, type_name, **data)
        opened.add(fresh(play.incident).poll_opened_at)
    assert poll_times(history_of(fresh(play.incident))) == sorted(opened) == [at(2), at(4), at(6)]


def test_after_any_command_the_replay_ends_on_the_live_tally_and_names_nobody(supervisor, dispatcher):
    busy = busy_scene(supervisor, dispatcher)
    for type_name in EXAMPLES:
        scene = copy(busy)
        with transaction.atomic():
            scene.prepare(type_name)()
            incident = fresh(scene.incident).followed()
            history = history_of(incident)
            assert replay(history)[-1].tally.cells == tally_of(incident).cells, type_name
            assert not re.search(r"Zebulon|\bA\d\b|Medic \d", str(lines_by_minute(history))), type_name
            transaction.set_rollback(True)


def test_the_reasons_shown_are_those_that_the_transport_screen_offers(supervisor, incident):
    choices = re.search(
        r'<select id="why".*?</select>', supervisor.page(f"/incidents/{incident.pk}/transport/")
    )
    assert tuple(map(unescape, re.findall(r"<option>(.*?)<", choices[0]))) == distribution.REASONS


def test_who_may_read_it_and_how_they_get_there(
    supervisor, medic, dispatcher, observer, charge_nurse, incident
):
    address = f"/incidents/{incident.pk}/review/"
    for reader in (supervisor, dispatcher, observer):
        assert 'href="/reviews/"' in reader.page("/")
        assert address in reader.page("/reviews/?page=nonsense")
        page = reader.page(address)
        assert "No patients are recorded" in page and "still open" in page
    recording = json.loads(re.search(r'id="recording"[^>]*>(.*?)</script>', page)[1])
    assert recording["slots"]["ratio.sfgh"] == [[0, "0/4"]]

    User.objects.filter(pk=medic.user.pk).update(guest_of=incident)
    for stranger in (medic, charge_nurse):
        assert [stranger.client.get(path).status_code for path in (address, "/reviews/")] == [404, 404]
    assert address not in medic.page(f"/incidents/{incident.pk}/more/")

    supervisor.send("incident.close", incident)
    for path in (f"/incidents/{incident.pk}/more/", f"/incidents/{incident.pk}/close/", "/incidents/"):
        assert address in supervisor.page(path)
