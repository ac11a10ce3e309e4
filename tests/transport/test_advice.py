"""Expected values are from the plans' own tables and the rulings."""

from collections import Counter

import pytest

from hospitals.models import Hospital
from hospitals.queries import hospital_ledgers
from tests.support.cast import declare
from tests.transport.scenes import advice, spread, tag

COMMUNITY = [
    "cpmc-pacific",
    "cpmc-davies",
    "cpmc-st-lukes",
    "cpmc-california",
    "st-francis",
    "kaiser-sf",
    "st-marys",
    "ucsf",
    "seton",
]
REGIONAL = [
    "eden",
    "john-muir",
    "stanford",
    "regional-san-jose",
    "valley-medical",
    "santa-rosa-memorial",
    "uc-davis",
    "highland",
    "marin-general",
]
TWO_EACH = dict.fromkeys([*COMMUNITY, "chinese", "va-sf"], 2)


def test_san_francisco_places_26_trauma_patients_and_holds_the_next(dispatcher, incident):
    tag(dispatcher, incident, "immediate", 4)
    tag(dispatcher, incident, "delayed", 23)
    assert spread(dispatcher, incident) == {"sfgh": 4, **TWO_EACH, None: 1}
    assert "Poll the county's own" in advice(dispatcher, incident)[-1]["reason"]


def test_san_francisco_sends_20_more_critical_patients_to_the_region_and_only_then_to_community_beds(
    dispatcher, incident
):
    tag(dispatcher, incident, "immediate", 2, "child", age=6)
    tag(dispatcher, incident, "immediate", 22)
    assert spread(dispatcher, incident) == {"sfgh": 4, "oakland-childrens": 2, **dict.fromkeys(REGIONAL, 2)}
    tag(dispatcher, incident, "immediate", 19, "late")
    rows = advice(dispatcher, incident)
    assert Counter(row["hospital"] for row in rows[24:42]) == dict.fromkeys(COMMUNITY, 2)
    assert "no trauma center" in rows[24]["reason"]
    assert [row["over_capacity"] for row in rows] == [False] * 42 + [True]


def test_san_francisco_fills_24_medical_beds_farthest_first(dispatcher):
    incident = declare(dispatcher, kind="medical")
    tag(dispatcher, incident, "delayed", 22)
    tag(dispatcher, incident, "immediate", 2)
    assert spread(dispatcher, incident) == {"sfgh": 2, **TWO_EACH}
    assert spread(dispatcher, incident, "immediate") == {"seton": 2}


@pytest.mark.parametrize("plan", ["santa-clara"], indirect=True)
def test_santa_clara_gives_each_hospital_2_2_and_4_and_then_goes_round_again(dispatcher):
    incident = declare(dispatcher, kind="medical", lat=37.33, lon=-121.89)
    local = [h.pk for h in Hospital.objects.filter(out_of_county=False, pediatric_only=False)]
    for category, each in {"immediate": 2, "delayed": 2, "minor": 4}.items():
        tag(dispatcher, incident, category, each * len(local))
        assert spread(dispatcher, incident, category) == dict.fromkeys(local, each)
    tag(dispatcher, incident, "delayed", 2 * len(local), "second")
    assert spread(dispatcher, incident, "delayed") == dict.fromkeys(local, 4)

    for row in [row for row in advice(dispatcher, incident) if row["category"] == "delayed"]:
        assert "warnings" not in dispatcher.send(
            "trip.depart", incident, unit=row["tag"], hospital=row["hospital"], tags=[row["tag"]]
        )


@pytest.mark.parametrize("plan", ["alameda"], indirect=True)
@pytest.mark.parametrize(
    ("kind", "immediate", "which"), [("trauma", 3, {"trauma_level__isnull": False}), ("medical", 2, {})]
)
def test_alamedas_first_round(dispatcher, kind, immediate, which):
    incident = declare(dispatcher, kind=kind, lat=37.8, lon=-122.27)
    fitting = [h.pk for h in Hospital.objects.filter(out_of_county=False, pediatric_only=False, **which)]
    tag(dispatcher, incident, "immediate", immediate * len(fitting))
    tag(dispatcher, incident, "delayed", 4 * len(fitting))
    assert spread(dispatcher, incident, "immediate") == dict.fromkeys(fitting, immediate)
    assert spread(dispatcher, incident, "delayed") == dict.fromkeys(fitting, 4)


@pytest.mark.parametrize("plan", ["region-3", "delaware-county"], indirect=True)
def test_without_a_bed_count_or_coordinates_patients_are_spread_evenly(dispatcher):
    incident = declare(dispatcher, lat=None, lon=None)
    tag(dispatcher, incident, "immediate", 6)
    tag(dispatcher, incident, "minor", 25)
    centers = spread(dispatcher, incident, "immediate")
    assert all(Hospital.objects.get(pk=slug).trauma_level for slug in centers)
    local = Hospital.objects.filter(out_of_county=False).values_list("pk", flat=True)
    everyone = spread(dispatcher, incident)
    for counts in (centers.values(), [everyone[slug] for slug in local if slug not in centers]):
        assert max(counts) - min(counts) <= 1
    assert all("no bed count" in row["reason"].lower() for row in advice(dispatcher, incident))


@pytest.mark.parametrize("plan", ["region-3"], indirect=True)
def test_as_at_glendale_all_25_severe_patients_go_to_trauma_centers(dispatcher):
    Hospital.objects.update(active=False)
    incident = declare(dispatcher, lat=34.12, lon=-118.26)
    for number, beds in enumerate([10, 8, 6, 5, 15, 15, 15, 15, 15]):
        center = number < 4
        Hospital.objects.create(
            slug=f"h{number}",
            short_name=f"H{number}",
            lat=34.3 if center else 34.13,
            lon=-118.26,
            trauma_level=1 if center else None,
        )
        dispatcher.send(
            "hospital.answer_poll", incident, hospital=f"h{number}", immediate=beds, delayed=0, minor=0
        )
    tag(dispatcher, incident, "immediate", 25)
    assert set(spread(dispatcher, incident)) <= {"h0", "h1", "h2", "h3"}
    assert not any(row["over_capacity"] for row in advice(dispatcher, incident))


def test_closed_diverted_and_unconfirmed_hospitals_and_those_who_wait_for_a_person(dispatcher):
    incident = declare(dispatcher, level="yellow")
    for category in ("immediate", "expectant", "deceased"):
        tag(dispatcher, incident, category, 1)
    dispatcher.send("patient.describe", incident, tag="NEW", sex="F")
    assert [(row["tag"], row["hospital"]) for row in advice(dispatcher, incident)] == [
        ("NEW", None),
        ("immediate000", "sfgh"),
        ("expectant000", None),
    ]

    dispatcher.send("hospital.set_status", None, hospital="sfgh", status="diversion")
    second = advice(dispatcher, incident)[1]["hospital"]
    assert second in REGIONAL
    Hospital.objects.filter(pk=second).update(confirmed=False)
    assert advice(dispatcher, incident)[1]["hospital"] not in ("sfgh", second)
    dispatcher.send("incident.set_level", incident, level="1")
    assert advice(dispatcher, incident)[1]["hospital"] == "sfgh"
    dispatcher.send("hospital.set_status", None, hospital="sfgh", status="internal_disaster")
    assert advice(dispatcher, incident)[1]["hospital"] != "sfgh"


def test_walk_ins_other_incidents_and_a_typed_travel_time_all_count(dispatcher, incident):
    other = declare(dispatcher)
    for number in range(4):
        dispatcher.send("patient.arrive", other, tag=f"W{number}", hospital="sfgh", category="immediate")
    tag(dispatcher, incident, "immediate", 1)
    assert spread(dispatcher, incident) == {"highland": 1}
    dispatcher.send("route.set_minutes", incident, hospital="highland", ground=200)
    assert spread(dispatcher, incident) == {"marin-general": 1}
    dispatcher.send("patient.describe", incident, tag="immediate000", no_long_journey=True)
    assert spread(dispatcher, incident).popitem()[0] in COMMUNITY


def test_a_family_stays_together_when_it_costs_nobody_anything(dispatcher, incident):
    tag(dispatcher, incident, "minor", 6)
    dispatcher.send("patient.describe", incident, tag="minor005", belongs_with="MINOR 000")
    rows = advice(dispatcher, incident)
    assert rows[0]["hospital"] == rows[5]["hospital"]
    assert sum(load.sent for load in hospital_ledgers(incident)) == 0
