from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from hospitals.queries import hospital_ledgers
from incidents.journal.writer import issue
from incidents.plans.reader import read_plan
from incidents.queries import unacknowledged_alerts
from tests.support.cast import ago, declare
from transport.rules.loading import LoadRules, Rider, Vehicle

ALS, BLS, BUS, AIR = (Vehicle(kind.upper(), kind) for kind in ("als", "bls", "bus", "air"))
LETTERS = {"I": "immediate", "D": "delayed", "M": "minor"}


def riders(letters, **shared):
    return [
        Rider(f"{letter}{n}", LETTERS[letter], **{"hospital": "h", **shared})
        for n, letter in enumerate(letters)
    ]


def rules(plan, level):
    return LoadRules(read_plan(plan).plan, level)


def alerts(desk):
    return " ".join(alert.text for alert in unacknowledged_alerts(desk))


@pytest.mark.parametrize(
    ("plan", "level", "queue", "staged", "unit", "aboard"),
    [
        ("san-francisco", "1", "IDD", [BLS, ALS], "ALS", "I"),
        ("san-francisco", "1", "DDD", [ALS, BLS], "BLS", "DD"),
        ("san-francisco", "1", "I", [BUS, BLS], "BLS", "I"),
        ("san-francisco", "1", "IDMMM", [BUS, AIR], "BUS", "MMM"),
        ("region-3", "initial", "IIM", [ALS], "ALS", "IM"),
        ("santa-clara", "1", "IDDM", [ALS], "ALS", "ID"),
        ("santa-clara", "3", "IIIDDM", [ALS], "ALS", "IIDD"),
        ("santa-clara", "3", "DDDM", [Vehicle("SMALL", "bls", 1, 1)], "SMALL", "DM"),
    ],
)
def test_the_plans_load_rules_shape_the_proposal(plan, level, queue, staged, unit, aboard):
    proposal = rules(plan, level).propose(riders(queue), staged)
    assert (proposal.vehicle.call_sign, "".join(rider.tag[0] for rider in proposal.riders)) == (unit, aboard)


def test_nobody_is_held_for_company_sent_dirty_or_flown_needlessly():
    clara = rules("santa-clara", "3")
    assert clara.propose([*riders("I", ready=True), *riders("DD")], [ALS]).riders == riders("I", ready=True)
    assert clara.propose(riders("I", contaminated=True), [ALS]) is None
    assert clara.propose(riders("I", by_air=True), [ALS, AIR]).vehicle == AIR
    assert clara.propose(riders("I"), [AIR]) is None


def test_how_many_more_units_would_clear_the_immediates():
    assert rules("san-francisco", "1").units_short(7, [ALS, BUS]) == 3
    assert rules("region-3", "initial").units_short(7, [ALS, BUS]) == 6
    assert rules("san-francisco", "1").units_short(1, [ALS, BLS]) == 0


@pytest.mark.parametrize(
    ("kind", "hospital", "categories", "warning"),
    [
        ("als", "sfgh", "ID", "does not mix"),
        ("als", "ucsf", "DDD", "takes at most 2"),
        ("bus", "ucsf", "D", "A bus is for Minor"),
        ("bus", "ucsf", "M", "needs an attendant"),
        ("air", "highland", "I", "no helipad"),
        ("als", "ucsf", "I", "not a trauma center"),
        ("als", "oakland-childrens", "I", "only children"),
    ],
)
def test_a_person_is_warned_before_and_after_and_never_stopped(
    supervisor, incident, kind, hospital, categories, warning
):
    supervisor.send("unit.check_in", incident, unit="U", kind=kind)
    tags = [rider.tag for rider in riders(categories)]
    for tag in tags:
        supervisor.send("patient.triage", incident, tag=tag, category=LETTERS[tag[0]])
    before = supervisor.read(incident, f"/load-check?unit=U&hospital={hospital}&tags={'&tags='.join(tags)}")[
        "warnings"
    ]
    assert warning in " ".join(before)
    assert (
        supervisor.send("trip.depart", incident, unit="U", hospital=hospital, tags=tags)["warnings"] == before
    )


@pytest.mark.parametrize("plan", ["santa-clara"], indirect=True)
def test_going_beyond_the_trauma_centers_asks_for_authorisation_once(supervisor, incident):
    slug = next(load.hospital.pk for load in hospital_ledgers(incident) if not load.hospital.is_trauma_center)
    for tag, said, warned in [("A", {}, True), ("B", {"authorised_by": "EMS 2"}, False), ("C", {}, False)]:
        result = supervisor.send("trip.depart", incident, unit=tag, hospital=slug, tags=[tag], **said)
        assert ("Duty Chief" in str(result.get("warnings"))) == warned


def test_the_radio_words_give_the_most_urgent_first(supervisor, incident):
    for tag, category in {"A": "minor", "B": "immediate", "C": "delayed"}.items():
        supervisor.send("patient.triage", incident, tag=tag, category=category)
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A", "B", "C"])
    page = supervisor.page(f"/incidents/{incident.id}/transport/")
    assert "1 Immediate, 1 Delayed and 1 Minor: B, C and A." in page


def test_a_unit_goes_round_twice_whatever_order_its_moves_sync_in(supervisor, charge_nurse, incident):
    def unit():
        [row] = supervisor.read(incident, "/units")["items"]
        return row["status"], row["trips"]

    supervisor.send("unit.check_in", incident, unit="M1", kind="als", strike_team="A", at=ago(40))
    supervisor.send("unit.set_status", incident, unit="m 1", status="requested", at=ago(50))
    assert unit() == ("staged", 0)
    supervisor.send(
        "trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], eta_minutes=8, at=ago(30)
    )
    assert "M1 to SFGH with 1 Untriaged: A. ETA 8 minutes." in supervisor.page(
        f"/incidents/{incident.id}/crew/?unit=M1"
    )
    charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["A"])
    assert unit() == ("at_hospital", 1)
    supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["B"], at=ago(2))
    supervisor.send("unit.set_status", incident, unit="M1", status="returning", at=ago(15))
    assert unit() == ("transporting", 2)


def test_reroute_and_undo_tell_the_hospitals_and_give_the_beds_back(supervisor, incident):
    supervisor.send("patient.triage", incident, tag="A", category="delayed", at=ago(9))
    supervisor.send("unit.check_in", incident, unit="M1", kind="als", at=ago(9))
    trip = supervisor.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["A"], at=ago(3))["id"]
    left = incident.patients.get().departed_at
    supervisor.send("trip.reroute", incident, trip=trip, hospital="ucsf")
    assert ("no longer coming" in alerts("sfgh"), "rerouted to you" in alerts("ucsf")) == (True, True)
    assert list(incident.patients.values_list("hospital", "departed_at")) == [("ucsf", left)]

    supervisor.send("trip.undo", incident, trip=trip)
    assert "not coming after all" in alerts("ucsf")
    assert supervisor.patients(incident)["A"]["status"] == "on_scene"
    assert supervisor.read(incident, "/units")["items"][0]["status"] == "staged"
    assert sum(load.sent for load in hospital_ledgers(incident)) == 0


@pytest.mark.parametrize("plan", ["region-3"], indirect=True)
def test_the_scene_asks_the_desk_assigns_and_the_scene_can_take_the_job_back(
    supervisor, dispatcher, charge_nurse
):
    incident, slug = declare(supervisor, level="initial"), charge_nurse.user.organisation_id
    screen = f"/incidents/{incident.id}/transport/"
    supervisor.send("unit.check_in", incident, unit="M1", kind="als")
    for tag in "AB":
        supervisor.send("patient.triage", incident, tag=tag, category="immediate")
    charge_nurse.send("hospital.answer_poll", incident, hospital=slug, immediate=1, delayed=0, minor=0)
    assert "Ask Control Facility" in supervisor.page(screen)
    supervisor.send("destination.request", incident, tags=["A"])
    assert "Assign even if full" in dispatcher.page("/dispatch/")

    dispatcher.send("destination.assign", incident, tags=["A"], hospital=slug)
    assert "Use this load" in supervisor.page(screen)
    assert charge_nurse.patients(incident) == {}
    assert "1 bed short" in dispatcher.refusal("destination.assign", incident, tags=["B"], hospital=slug)
    assert "over what" not in str(
        supervisor.send("trip.depart", incident, unit="M2", hospital=slug, tags=["A"])
    )
    assert "Ask Control Facility" in supervisor.page(screen)
    supervisor.send("destination.set_decider", incident, decider="scene")
    assert "Use this load" in supervisor.page(screen)


@pytest.mark.django_db(transaction=True)
def test_incidents_racing_for_the_last_bed_get_it_once(dispatcher):
    incidents = [declare(dispatcher) for _ in range(4)]
    for incident in incidents:
        dispatcher.send("patient.triage", incident, tag="A", category="delayed")
    dispatcher.send("patient.arrive", incidents[0], tag="W", hospital="ucsf", category="delayed")
    start = Barrier(len(incidents))

    def reserve(incident):
        try:
            start.wait()
            return issue(
                "destination.assign", incident.id, dispatcher.user, tags=["A"], hospital="ucsf"
            ).status
        finally:
            connection.close()

    with ThreadPoolExecutor(len(incidents)) as pool:
        assert sorted(pool.map(reserve, incidents)) == ["applied", "refused", "refused", "refused"]
