from itertools import permutations
from uuid import uuid4

import pytest

from tests.support.cast import ago, command, declare
from triage.counts import reported_counts


def test_a_report_stands_beside_the_tagged_count_and_is_never_added(medic, incident):
    medic.send("count.patients", incident, immediate=2, minor=5)
    medic.send("count.uninjured", incident, people=30)
    medic.send("patient.triage_walking", incident, tags=["A", "B", "C"])
    read = medic.read(incident)
    assert (read["tally"]["total"], read["tally"]["minor"], read["suggested_level"]) == (3, 3, None)
    counts = reported_counts(incident)
    assert (counts.total, counts.by_category, counts.uninjured) == (7, {"immediate": 2, "minor": 5}, 30)
    assert "4 reported but not tagged" in medic.page(f"/incidents/{incident.id}/")
    assert (counts.gap(7), counts.gap(9)) == ("", "2 more tagged than reported")


@pytest.mark.parametrize("figures", [{"estimate": 10}, {"immediate": 6}])
def test_a_report_suggests_a_level(medic, incident, figures):
    medic.send("count.patients", incident, **figures)
    assert medic.read(incident)["suggested_level"] == "1"


def test_the_latest_count_stands_in_any_order_of_arrival(medic):
    for order in permutations([(9, {"estimate": 40}), (6, {"minor": 3}), (3, {"delayed": 8})]):
        incident = declare(medic, at=ago(20))
        medic.batch(*(command("count.patients", incident, at=ago(age), **data) for age, data in order))
        counts = reported_counts(incident)
        assert (counts.total, counts.by_category) == (8, {"delayed": 8})


def test_each_medical_group_keeps_its_own_count(medic, incident):
    medic.send("group.add", incident, name="North")
    medic.send("count.patients", incident, minor=4)
    for estimate in (20, 11):
        medic.send("count.patients", incident, group=incident.groups.get().key, estimate=estimate)
    assert [(g.name, g.total) for g in reported_counts(incident).groups] == [
        ("First group", 4),
        ("North", 11),
    ]


def test_issued_tags_that_are_neither_recorded_nor_returned_need_attention(medic, incident):
    medic.send("count.tags", incident, issued=25, returned=22)
    medic.send("patient.triage", incident, tag="A", category="minor")
    assert "2 of the issued tags" in medic.page(f"/incidents/{incident.id}/")


@pytest.mark.parametrize(
    ("type_name", "data", "cause"),
    [
        ("count.patients", {}, "at least one color"),
        ("count.patients", {"minor": 1, "estimate": 4}, "not both"),
        ("count.patients", {"minor": -1}, "minor"),
        ("count.patients", {"minor": 1, "group": "nowhere"}, "no such medical group"),
        ("count.tags", {"issued": 2, "returned": 3}, "more than the 2 issued"),
        ("patient.triage_walking", {"tags": ["A-1", "a1"]}, "listed twice"),
        ("patient.triage_walking", {"tags": [str(n) for n in range(101)]}, "100"),
    ],
)
def test_an_impossible_count_is_refused_with_its_cause(medic, incident, type_name, data, cause):
    assert cause in medic.refusal(type_name, incident, **data)
    assert not incident.count_reports.exists() and not incident.patients.exists()


def test_each_claim_gets_a_tag_series_of_its_own(medic, charge_nurse, observer):
    mine, theirs = (f"/api/v1/tag-series/{uuid4()}" for _ in range(2))
    number = medic.client.put(mine).json()["number"]
    assert (
        medic.client.put(mine).json()["number"] == number != charge_nurse.client.put(theirs).json()["number"]
    )
    assert observer.client.put(mine).status_code == 404
