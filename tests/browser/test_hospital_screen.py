from playwright.sync_api import expect

from tests.browser.gestures import expect_live, tap, tap_budget
from tests.support.servers import eventually


def test_the_door_takes_a_scan_and_an_untagged_walk_in(open_as, radio, incident):
    radio.send("trip.depart", incident, unit="Medic 5", hospital="seton", tags=["006293", "OTHER"])
    page = open_as("hospital", hospital="seton")
    expect_live(page)
    page.keyboard.type("006293\n")
    eventually(lambda: radio.patients(incident)["006293"]["status"] == "arrived", "the scan")
    assert radio.patients(incident)["OTHER"]["status"] == "en_route"

    with tap_budget(page, 2):
        page.locator("#door .colour.delayed").click()
    expect(page.locator("#door-result")).to_contain_text("Entered as")
    eventually(lambda: len(radio.patients(incident)) == 3, "the walk-in")
    tap(page, "Undo")
    eventually(lambda: len(radio.patients(incident)) == 2, "the undo")


def test_dispatch_sees_which_hospitals_have_a_screen_open(open_as, incident):
    expect_live(open_as("hospital", hospital="chinese"))
    desk = open_as("dispatch")
    expect(desk.locator("#hospital-chinese").get_by_title("Screen open", exact=True)).to_be_visible()
    expect(desk.locator("#hospital-va-sf").get_by_title("No screen open")).to_be_visible()
