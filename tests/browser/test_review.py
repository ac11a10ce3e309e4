from datetime import timedelta

from playwright.sync_api import expect

from tests.support.cast import ago


def test_the_replay_steps_by_button_and_by_keyboard(open_as, radio):
    start = ago(30).replace(second=0, microsecond=0)
    minute = timedelta(minutes=1)
    incident = radio.declare(drill=True, at=start)
    radio.send("patient.triage", incident, tag="R1", category="immediate", at=start + 2.5 * minute)
    radio.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["R1"], at=start + 12.5 * minute)
    page = open_as("observer", f"/incidents/{incident}/review/")
    waiting, load = page.locator("[data-slot='immediate.on_scene']"), page.locator("[data-slot='ratio.sfgh']")
    expect(load).to_have_text("1/4")

    page.get_by_role("slider").press("Home")
    expect(load).to_have_text("0/4")
    expect(waiting).to_have_text("0")
    page.get_by_role("button", name="Next entry").click()
    expect(waiting).to_have_text("1")
    expect(page.locator("#replay-lines")).to_have_text("Triaged a patient Immediate.")
    page.get_by_role("button", name="Forward 10 minutes").click()
    expect(page.locator("#replay-lines")).to_have_text("A unit left for SFGH with 1 patient.")
    expect(load).to_have_text("1/4")
    page.get_by_role("slider").press("ArrowLeft")
    expect(page.locator("#replay-time")).to_contain_text("minute 11 of")
    expect(waiting).to_have_text("1")
