"""A dispatcher, two nurses and a crew, on a county's servers with a real worker."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.gestures import expect_live, tap, tap_budget
from tests.support import servers
from tests.support.cast import ago, command
from tests.support.servers import eventually

pytestmark = pytest.mark.county
DESK = (1366, 768)
IPAD = """navigator.audioSession = {type: "auto"};
navigator.wakeLock.request = async () => { window.keptAwake = true; return {}; };"""


@pytest.fixture(scope="module")
def county(browser):
    with servers.county() as site:
        yield site


def keys(page, *presses):
    """At a person's pace, or it would be taken for a scanner."""
    for press in presses:
        page.keyboard.press(press, delay=60)


def row(page, slug):
    return page.locator(f"#hospital-{slug} td.n")


def test_two_incidents_thirty_walk_ins_and_a_hospital_that_closes(county, screens):
    radio = county.account("responder")
    desk = screens.open(county.account("dispatch"), size=DESK)
    general, saint = (
        screens.open(county.account("hospital", slug, web=web), size=DESK)
        for web, slug in enumerate(["sfgh", "st-francis"])
    )
    for page in (desk, general, saint):
        expect_live(page)
    red = general.locator("#door .colour.immediate")
    place = red.bounding_box()

    # The first casualty is at the door before anyone has declared.
    red.click()
    expect(desk.locator("#alerts")).to_contain_text("SFGH is receiving casualties")
    keys(desk, "d")
    desk.keyboard.type("Bus crash\n")
    tap(desk, "Add to Bus crash")
    expect(general.locator("[data-here-count=immediate]")).to_have_text("1")
    [crash] = [each["id"] for each in radio.http.get("/incidents").json()["items"]]
    fire = radio.declare(name="Warehouse fire")

    expect(general.locator("#door-from option")).to_have_count(3)
    general.reload()
    expect(general.locator("#door-from")).to_have_value(crash)
    keys(desk, "h", *"general", "Enter")
    expect(desk.locator("#toasts")).to_contain_text("More than one hospital")
    expect(desk.locator("#find-hospital")).to_be_focused()
    desk.locator("#find-hospital").clear()
    keys(desk, "s", "f", "g", "Enter", "2", "Tab", "3", "Tab", "4", "Enter")
    expect(general.locator(".bed-counts [name=minor]")).to_have_value("4")
    nurse = county.account("hospital", "sfgh")
    nurse.batch(
        *(
            command("patient.arrive", (crash, fire)[n % 2], tag=f"W{n}", hospital="sfgh", category="minor")
            for n in range(30)
        )
    )
    expect(row(desk, "sfgh")).to_have_text(["0"] * 6 + ["1", "0", "30", "2", "3", "0"])
    expect(desk.locator("#alerts")).to_contain_text("SFGH is overloaded")
    expect(general.locator("[data-stay]").first.locator(".chip")).to_have_text("I")

    # A record number is not lost to the disposition that follows it.
    stay = general.locator("[data-stay=W0]")
    stay.locator("input").click()
    keys(general, *"771", "Tab")
    stay.locator("select").select_option("discharged")
    eventually(
        lambda: (
            [radio.patients(crash)["W0"][k] for k in ("record_number", "disposition")]
            == ["771", "discharged"]
        ),
        "the stay",
    )
    expect(general.locator("[data-here-count=minor]")).to_have_text("29")

    for number, incident in enumerate((crash, fire)):
        radio.send(
            "trip.depart", incident, unit=f"Medic {number}", hospital="st-francis", counts={"delayed": 1}
        )
    crew = screens.open(radio, f"/incidents/{fire}/crew/?unit=Medic 1", size=(390, 844))
    expect_live(crew)
    saint.locator("#status-real > summary").evaluate("summary => summary.parentElement.open = true")
    tap(saint, "Internal disaster")
    expect(desk.locator("#alerts [id^=reroute-]")).to_have_count(2)
    expect(crew).to_have_title(re.compile("^ALERT"))
    with tap_budget(crew, 1):
        crew.get_by_role("button", name="Reroute to").click()
    expect(desk.locator("#alerts [id^=reroute-]")).to_have_count(1)
    expect(saint.locator(".inbound")).to_have_count(1)
    for incident in (crash, fire):
        assert "St. Francis: internal disaster" in repr(radio.read(incident, "/journal?limit=200"))
    assert red.bounding_box() == place


def test_a_nurse_on_any_page_hears_matches_and_transfers(county, screens):
    radio = county.account("dispatch")
    incident = radio.declare(name="Collapse")
    page = screens.open(county.account("hospital", "ucsf"), "/plan/", size=DESK)
    page.add_init_script(IPAD)
    page.reload()
    assert page.evaluate("[navigator.audioSession.type, window.keptAwake]") == ["playback", True]
    expect(
        screens.open(radio).locator("#hospital-ucsf").get_by_title("Screen open", exact=True)
    ).to_be_visible()
    radio.send(
        "trip.depart", incident, unit="Medic 5", hospital="ucsf", counts={"immediate": 1}, eta_minutes=2
    )
    expect(page.get_by_text("Medic 5 is nearly here")).to_be_visible()
    tap(page, "Heard")
    page.goto("/")
    expect_live(page)
    expect(page.get_by_text("Medic 5 is nearly here")).to_be_hidden()

    page.keyboard.type("006293\n")
    expect(page.locator("#door-result")).to_contain_text("Tap Match")
    tap(page, "Match")
    eventually(lambda: list(radio.patients(incident)) == ["006293"], "the match")

    radio.send("hospital.set_status", None, hospital="seton", status="internal_disaster")
    page.locator("[data-stay='006293'] select").select_option("transferred")
    dialog = page.locator("#transfer-out")
    expect(dialog.locator("option[value=seton]")).to_contain_text("CLOSED")
    dialog.locator("select").select_option("seton")
    dialog.get_by_label("Unit").fill("Transfer 1")
    tap(page, "They have left")
    expect(page.locator(".toast.trouble")).to_contain_text("Seton has an internal disaster")


def test_the_worker_ends_a_diversion(county):
    nurse = county.account("hospital", "chinese")
    nurse.send("hospital.set_status", None, hospital="chinese", status="diversion", minutes=1, at=ago(0.97))

    def status():
        return next(
            each["status"] for each in nurse.http.get("/beds").json()["items"] if each["slug"] == "chinese"
        )

    eventually(lambda: status() == "open", "the diversion's end")
