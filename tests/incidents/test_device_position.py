import pytest

from incidents.models import Entry
from tests.support.cast import ago, command

HERE = {"lat": 37.779312, "lon": -122.415987, "accuracy": 11.6}
THERE = {"lat": 37.7, "lon": -122.4, "accuracy": 5}


def tagging(incident, position, **fields):
    return command("patient.triage", incident, tag="A1", category="minor", **fields) | {"position": position}


def test_the_card_says_where_the_earliest_standing_entry_was_made(medic, incident):
    earlier = tagging(incident, HERE, at=ago(9))
    medic.batch(tagging(incident, THERE, at=ago(1)), earlier)
    card = f"/incidents/{incident.id}/patient/?tag=A1"
    assert "37.77931, -122.41599, within 12 m" in medic.page(card)
    medic.send("entry.void", incident, entry=earlier["id"])
    assert "37.70000, -122.40000, within 5 m" in medic.page(card)


def test_a_retry_from_another_place_is_the_same_entry(medic, incident):
    first = tagging(incident, HERE)
    results = medic.batch(first, first | {"position": THERE})
    assert [result["status"] for result in results] == ["applied", "duplicate"]
    assert Entry.objects.get(pk=first["id"]).position == HERE


@pytest.mark.parametrize(
    "position",
    [
        None,
        "here",
        [1, 2],
        {"lat": 1},
        HERE | {"lat": 91},
        HERE | {"lat": True},
        HERE | {"lon": float("nan")},
        HERE | {"lon": 10**400},
        HERE | {"accuracy": -1},
        HERE | {"accuracy": float("inf")},
    ],
    ids=lambda position: str(position)[:70],
)
def test_a_malformed_position_never_costs_the_entry(medic, incident, position):
    [result] = medic.batch(tagging(incident, position))
    assert result["status"] == "applied"
    assert Entry.objects.get(pk=result["id"]).position is None
