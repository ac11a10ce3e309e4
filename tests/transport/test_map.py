import random
from itertools import combinations
from math import dist

import pytest
from lxml import html

from hospitals.models import Hospital
from tests.support.cast import declare
from transport.panels.map import SHEETS
from transport.rules.map_layout import KM_PER_MILE, MARKER, Place, lay_out
from transport.rules.travel import distance_km, reach_km, travel_minutes

SCENE = Place("scene", (37.78, -122.42), "Bus crash")
NORTH, EAST = Place("north", (37.83, -122.42), "North"), Place("east", (37.78, -122.35), "East")


def drawing(person, address="/map/"):
    return html.fromstring(person.page(address))


def words(page, element_id):
    return " ".join(" ".join(page.get_element_by_id(element_id).itertext()).split())


def lines(page):
    return [leg.get("class") for leg in page.get_element_by_id("map-wide-lines").find_class("leg")]


def test_north_is_up_and_the_scale_bar_and_rings_are_true():
    layout = lay_out((SCENE, NORTH, EAST), "scene", 900, 700)
    scene, north, east = (layout.marks[key].at for key in ("scene", "north", "east"))
    assert north[0] == scene[0] and north[1] < scene[1] and east[0] > scene[0]
    per_km = layout.scale_length / (layout.scale_miles * KM_PER_MILE)
    assert dist(north, east) / per_km == pytest.approx(distance_km(NORTH.point, EAST.point), rel=0.02)
    assert layout.rings
    for ring in layout.rings:
        assert ring.radius / per_km == pytest.approx(reach_km(ring.minutes), rel=0.02)
    for far in (NORTH.point, (38.5, -121.5)):
        assert reach_km(travel_minutes(SCENE.point, far)) == pytest.approx(distance_km(SCENE.point, far))


@pytest.mark.parametrize(
    ("point", "local", "distance"), [((38.78, -122.42), False, "69 mi"), ((37.78, 122.42), True, "5,")]
)
def test_a_far_or_mistyped_hospital_is_pinned_to_the_edge_and_squashes_nothing(point, local, distance):
    alone = lay_out((SCENE, NORTH, EAST), "scene", 900, 700)
    layout = lay_out((SCENE, NORTH, EAST, Place("far", point, "Far", local)), "scene", 900, 700)
    assert layout.marks["east"].at == alone.marks["east"].at
    assert layout.marks["far"].distance.startswith(distance) and layout.marks["far"].heading is not None


@pytest.mark.parametrize("size", SHEETS.values())
@pytest.mark.parametrize("spread", [0, 0.05, 2])
def test_sixty_hospitals_are_all_drawn_and_nothing_overlaps(size, spread):
    chance = random.Random(1)
    places = [
        Place(f"h{n}", (chance.gauss(37.78, spread), chance.gauss(-122.42, spread)), f"Hospital {n}", n < 45)
        for n in range(60)
    ]
    marks = lay_out((SCENE, *places), "scene", *size).marks.values()
    assert len(marks) == 61
    boxes = [(x - MARKER, y - MARKER, x + MARKER, y + MARKER) for x, y in (mark.at for mark in marks)]
    boxes += [mark.label for mark in marks if mark.label]
    assert all(min(box) >= 0 and box[2] <= size[0] and box[3] <= size[1] for box in boxes)
    for a, b in combinations(boxes, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_every_hospital_of_the_plan_has_its_name_on_the_wide_map(dispatcher, incident):
    page = drawing(dispatcher)
    assert [h for h in Hospital.objects.all() if h.short_name not in words(page, f"map-wide-at-{h.pk}")] == []


def test_load_status_and_units_are_drawn_and_said_in_words(dispatcher, incident):
    dispatcher.send("trip.depart", incident, unit="M1", hospital="seton", tags=["A", "B", "C"])
    dispatcher.send("hospital.set_status", None, hospital="va-sf", status="diversion")
    page = drawing(dispatcher)
    assert "Seton 1 over" in words(page, "map-wide-at-seton")
    assert "1 over 1 unit en route" in words(page, "map-row-seton")
    assert "divert" in words(page, "map-wide-at-va-sf") and "On diversion" in words(page, "map-row-va-sf")
    assert "75 mi" in words(page, "map-wide-at-uc-davis") and "75 mi NE" in words(page, "map-row-uc-davis")
    assert lines(page) == ["leg"]
    for tag in "ABC":
        dispatcher.send("patient.arrive", incident, tag=tag, hospital="seton")
    assert lines(drawing(dispatcher)) == []


def test_real_incidents_share_a_map_and_a_drill_has_its_own(dispatcher, incident):
    other, drill = declare(dispatcher, name="<b>Fire", lat=37.72), declare(dispatcher, drill=True)
    dispatcher.send("trip.depart", other, unit="M1", hospital="sfgh", tags=["A"])
    page = drawing(dispatcher, f"/map/{incident.id}/")
    assert words(page, f"map-wide-at-{other.id}") == "<b>Fire Other scene"
    assert lines(page) == ["leg other"] and not page.xpath(f"//*[@id='map-wide-at-{drill.id}']")
    assert lines(drawing(dispatcher, f"/map/{drill.id}/")) == []


def test_it_makes_do_without_an_incident_or_coordinates(dispatcher):
    assert "SFGH" in words(drawing(dispatcher), "map-wide-at-sfgh")
    declare(dispatcher, lat=None, lon=None)
    page = drawing(dispatcher)
    assert "The scene has no position" in page.text_content() and not page.find_class("ring")
    Hospital.objects.update(lat=None, lon=None)
    page = drawing(dispatcher)
    assert "nothing to draw" in page.text_content() and "room 4" in words(page, "map-row-sfgh")


def test_dispatch_and_the_wall_board_lead_to_it(dispatcher, observer, charge_nurse, incident):
    address = f"/map/{incident.id}/"
    assert address in dispatcher.page("/dispatch/") and address in observer.page("/wall/")
    assert "Bus crash" in observer.page(address)
    assert charge_nurse.client.get(address).status_code == 404
