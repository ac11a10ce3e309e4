"""Scenes in which advice once made a medic wince, and what it should say."""

import pytest

from incidents.journal.writer import issue
from tests.transport.scenes import advice, scene, spread, tag
from tests.triage.checks import screen

CIVIC_CENTER, POTRERO = (37.7793, -122.4159), (37.757, -122.41)
REDDING, WALTON, ONEONTA = (40.58, -122.39), (42.17, -75.13), (42.44, -74.98)
OAKLAND, FREMONT, GILROY, MOUNTAIN_VIEW = (
    (37.80, -122.24),
    (37.55, -121.98),
    (37.02, -121.57),
    (37.39, -122.08),
)
REDDINGS_TWO = {"mercy-redding", "shasta-regional"}


def under(plan):
    return pytest.mark.parametrize("plan", [plan], indirect=True)


def test_beds_that_sfgh_offers_come_before_the_region(dispatcher):
    incident = scene(dispatcher, "2", CIVIC_CENTER, [22], {"sfgh": (20, 0, 0)})
    assert spread(dispatcher, incident) == {"sfgh": 22}


def test_a_long_trip_that_the_plan_orders_names_the_nearer_choice_and_an_aircraft(dispatcher):
    rows = advice(dispatcher, scene(dispatcher, "2", CIVIC_CENTER, [22]))
    far = [" ".join(row["warnings"]) for row in rows if row["minutes"] > 50]
    assert len(far) >= 8
    assert all("Nearer: SFGH" in line and "aircraft" in line and "plan's order" in line for line in far)
    assert [row["warnings"] for row in rows[:4]] == [[]] * 4


def test_the_citys_own_poll_comes_before_asking_outside_it(dispatcher, plan):
    incident = scene(dispatcher, "2", CIVIC_CENTER, [12, 18, 30])
    held = [row["reason"] for row in advice(dispatcher, incident) if row["hospital"] is None]
    assert len(held) == 26 and all("Poll the county's own hospitals" in reason for reason in held)
    assert "Poll the county&#x27;s own" in screen(dispatcher, incident, "transport/")
    for hospital in plan.hospitals:
        dispatcher.send(
            "hospital.answer_poll", incident, hospital=hospital.slug, immediate=0, delayed=0, minor=0
        )
    assert "outside the county" in advice(dispatcher, incident)[-1]["reason"]


def test_trauma_with_burns_goes_to_the_trauma_center_next_door(dispatcher):
    [row] = advice(dispatcher, scene(dispatcher, "1", POTRERO, [1], injury="burn"))
    assert (row["hospital"], round(row["minutes"])) == ("sfgh", 3)
    assert row["warnings"] == ["Burn care there is not on record."]


def test_children_go_to_childrens_and_sfgh_first(dispatcher):
    incident = scene(dispatcher, "1", POTRERO, [7], age=6)
    assert spread(dispatcher, incident) == {"sfgh": 4, "oakland-childrens": 2, "highland": 1}


@under("region-3")
@pytest.mark.parametrize(
    ("counts", "answers"),
    [
        ([3, 4, 8], {}),
        ([1, 1, 2], {"rideout": (2, 2, 2)}),
        ([3], {"mercy-redding": (2, 4, 4), "shasta-regional": (4, 4, 4)}),
    ],
)
def test_patients_in_redding_stay_in_redding(dispatcher, counts, answers):
    rows = advice(dispatcher, scene(dispatcher, "initial", REDDING, counts, answers))
    assert {row["hospital"] for row in rows} <= REDDINGS_TWO
    assert rows[0]["hospital"] == "mercy-redding"


@under("region-3")
def test_a_reason_gives_the_minutes_and_the_runner_up(dispatcher):
    incident = scene(dispatcher, "initial", REDDING, [1], {"mercy-redding": (2, 0, 0)})
    dispatcher.send(
        "hospital.answer_poll", incident, hospital="shasta-regional", immediate=2, delayed=0, minor=0
    )
    dispatcher.send("route.set_minutes", incident, hospital="mercy-redding", ground=5)
    assert advice(dispatcher, incident)[0]["reason"] == (
        "Mercy Redding, 5 min, Level II. Next best: Shasta Regional, 3 min, no trauma center."
    )


@under("region-3")
def test_a_minor_patient_does_not_travel_for_a_specialty(dispatcher):
    incident = scene(dispatcher, "initial", REDDING, [], {"mercy-redding": (4, 4, 8), "uc-davis": (2, 2, 4)})
    tag(dispatcher, incident, "minor", 1, "child", age=9)
    tag(dispatcher, incident, "minor", 1, "burned", injury="burn")
    assert set(spread(dispatcher, incident)) <= REDDINGS_TWO


@under("region-3")
def test_with_no_position_it_says_so_and_offers_where_the_tags_were_read(dispatcher):
    incident = scene(dispatcher, "initial", None, [2, 2, 2])
    for row in advice(dispatcher, incident):
        assert row["minutes"] is None and "distance cannot be judged" in row["reason"] and row["warnings"]
    assert "Where the tags were read" not in screen(dispatcher, incident, "transport/")
    for entry, lat in zip(
        incident.entries.filter(type="patient.triage"), [40.58, 40.581, 12.0], strict=False
    ):
        incident.entries.filter(pk=entry.pk).update(position={"lat": lat, "lon": -122.39})
    assert "Where the tags were read: 40.580, -122.390" in screen(dispatcher, incident, "transport/")


@under("delaware-county")
@pytest.mark.parametrize(
    ("place", "counts", "near"),
    [(WALTON, [1, 2, 2], {"delaware-valley"}), (ONEONTA, [1, 3, 3], {"fox", "oconnor-delhi"})],
)
def test_only_the_immediate_patient_leaves_a_rural_town(dispatcher, place, counts, near):
    first, *others = advice(dispatcher, scene(dispatcher, "1", place, counts))
    assert {row["hospital"] for row in others} <= near
    assert first["hospital"] == "bassett" or first["warnings"][0].endswith("is not a trauma center.")


@under("delaware-county")
def test_an_aircraft_is_suggested_and_then_advised_only_for_those_it_can_carry(dispatcher):
    incident = scene(dispatcher, "1", WALTON, [3])
    assert "Ask for an aircraft: Wilson" in " ".join(advice(dispatcher, incident)[0]["warnings"])
    dispatcher.send("unit.check_in", incident, unit="Air 1", kind="air")
    assert ["by air" in row["reason"] for row in advice(dispatcher, incident)] == [True, False, False]


@under("alameda")
@pytest.mark.parametrize(
    "said", [{"protocol": "jumpstart"}, {"child": True}, {"age": 6}, {"needs": ["pediatric"]}], ids=str
)
def test_a_child_is_a_child_however_it_is_known(dispatcher, said):
    incident = scene(dispatcher, "1", OAKLAND)
    at_triage = said.keys() & {"protocol", "child"}
    for name in "ABC":
        issue(
            "patient.triage",
            incident.id,
            dispatcher.user,
            tag=name,
            category="immediate",
            **said if at_triage else {},
        )
        if not at_triage:
            dispatcher.send("patient.describe", incident, tag=name, **said)
    assert spread(dispatcher, incident) == {"oakland-childrens": 3}
    dispatcher.send("patient.describe", incident, tag="A", age=40)
    assert advice(dispatcher, incident)[0]["hospital"] == "highland"
    dispatcher.send("patient.describe", incident, tag="B", not_needed=["pediatric"])
    assert advice(dispatcher, incident)[1]["hospital"] == "highland"


@under("alameda")
def test_beds_for_medical_patients_do_not_close_a_hospital_to_trauma(dispatcher):
    incident = scene(dispatcher, "1", FREMONT, [2, 4, 6], kind="mixed")
    rows = advice(dispatcher, incident)
    assert all(row["hospital"] and row["minutes"] < 30 for row in rows)
    sent = dispatcher.send("trip.depart", incident, unit="M1", hospital="kaiser-fremont", tags=["minor000"])
    assert "warnings" not in sent


@under("santa-clara")
def test_minor_patients_stay_in_gilroy_and_nobody_has_to_authorise_it(dispatcher):
    incident = scene(dispatcher, "1", GILROY, [1, 2, 5])
    assert spread(dispatcher, incident, "minor") == {"st-louise": 5}
    assert not any("authoriz" in row["reason"] for row in advice(dispatcher, incident))
    sent = dispatcher.send("trip.depart", incident, unit="M1", hospital="st-louise", tags=["minor000"])
    assert "warnings" not in sent


@under("santa-clara")
def test_the_burn_center_shares_ten_burned_patients_with_the_other_trauma_centers(dispatcher):
    incident = scene(dispatcher, "2", MOUNTAIN_VIEW, [10], injury="burn")
    assert spread(dispatcher, incident) == {"valley-medical": 4, "stanford": 4, "regional-san-jose": 2}


@under("region-3")
@pytest.mark.parametrize("command", ["trip.depart", "destination.assign", "trip.reroute"])
def test_a_long_trip_chosen_by_hand_warns(dispatcher, command):
    incident = scene(dispatcher, "initial", REDDING, [0, 1])
    given = {"tags": ["delayed000"]} | ({"unit": "M1"} if command != "destination.assign" else {})
    if command == "trip.reroute":
        given = {"trip": dispatcher.send("trip.depart", incident, hospital="mercy-redding", **given)["id"]}
    [warning] = dispatcher.send(command, incident, hospital="rideout", **given)["warnings"]
    assert warning == "Long trip: 170 min. Nearer: Shasta Regional, 3 min."


def test_a_hospital_in_doubt_is_used_last_and_says_why(dispatcher):
    incident = scene(dispatcher, "1", (37.79, -122.43), [0, 18])
    assert not {"cpmc-pacific", "cpmc-california"} & set(spread(dispatcher, incident))
    tag(dispatcher, incident, "delayed", 1, "late")
    row = advice(dispatcher, incident)[-1]
    assert row["hospital"] == "cpmc-pacific" and "CPMC Van Ness and UCSF Mission Bay" in row["warnings"][0]
    assert "May have no ED" in screen(dispatcher, incident, "transport/")


@under("region-3")
def test_nobody_is_held_beside_a_small_hospital_that_has_not_said_it_is_full(dispatcher):
    assert None not in spread(dispatcher, scene(dispatcher, "initial", (41.03, -121.43), [5, 13, 12]))


@under("region-3")
def test_a_hold_names_the_far_hospital_that_has_room(dispatcher):
    full = dict.fromkeys(["modoc", "surprise-valley", "mayers"], (0, 0, 0))
    [row] = advice(dispatcher, scene(dispatcher, "initial", (41.48, -120.54), [0, 1], full))
    assert row["hospital"] is None and "Or send them far: Banner Lassen" in row["reason"]


@under("region-3")
def test_the_desk_is_shown_the_load_that_the_scene_asked_about(dispatcher):
    incident = scene(dispatcher, "initial", REDDING, [1, 1])
    assert len(spread(dispatcher, incident)) == 2
    dispatcher.send("destination.request", incident, tags=["immediate000", "delayed000"])
    assert dispatcher.page("/dispatch/").count(f'id="assign-{incident.id}') == 1


@under("region-3")
def test_a_bed_reserved_down_the_road_does_not_use_up_the_aircraft(dispatcher):
    incident = scene(dispatcher, "initial", (41.03, -121.43), [3])
    dispatcher.send("destination.assign", incident, hospital="mayers", tags=["immediate000"])
    dispatcher.send("unit.check_in", incident, unit="Air 1", kind="air")
    assert ["by air" in row["reason"] for row in advice(dispatcher, incident)] == [False, True, False]
