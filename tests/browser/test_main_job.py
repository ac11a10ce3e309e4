"""Declare, tag, answer, send, confirm and close, on four separately signed-in screens."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.gestures import count, expect_live, tap, tap_budget
from tests.support import servers


@pytest.fixture(params=servers.MODES)
def own_site(request, browser):
    with servers.installation(request.param) as site:
        yield site
        assert "Traceback" not in site.logs()


def test_an_incident_runs_from_declaration_to_close_with_every_screen_live(own_site, screens):
    # In a county, each step is made on one web process and seen on the other.
    supervisor = sign_in_by_form(screens, own_site.account("responder"))
    medic = screens.open(own_site.account("responder", web=-1), size=(390, 844))
    dispatch = screens.open(own_site.account("dispatch", web=-1))
    hospital = screens.open(own_site.account("hospital", "sfgh", web=-1))
    for page in (supervisor, medic, dispatch, hospital):
        expect_live(page)
    reloads = []
    for page in (dispatch, hospital):
        page.on("load", reloads.append)

    declare(supervisor, alerted=[dispatch, hospital])
    tag_patients(medic, watching=[supervisor, dispatch, hospital])
    answer_poll(hospital)
    send_ambulance(supervisor)
    confirm_arrival(hospital, supervisor)
    close(supervisor, hospital)
    assert not reloads


def sign_in_by_form(screens, account):
    page = screens.open(account, signed_in=False)
    page.fill("[name=username]", account.username)
    page.fill("[name=password]", account.password)
    tap(page, "Sign in")
    return page


def declare(supervisor, alerted):
    with tap_budget(supervisor, 2):
        supervisor.get_by_label("Name or place").fill("Market St bus crash")
        tap(supervisor, "Declare and alert")
        expect(supervisor.locator("h1")).to_have_text("Market St bus crash")
    for page in alerted:
        expect(page.locator("form.alert")).to_contain_text("Market St bus crash")
        tap(page, "Acknowledge")
        expect(page.locator("form.alert")).to_have_count(0)


def tag_patients(medic, watching):
    medic.get_by_role("link", name="Market St bus crash").click()
    medic.get_by_role("link", name="Triage", exact=True).click()
    medic.wait_for_url("**/triage/")
    expect_live(medic)
    tag = medic.locator("#tag")
    with tap_budget(medic, 1):
        expect(tag).to_be_focused()
        medic.keyboard.type("A1\n")
        tap(medic, "Delayed")
        expect(tag).to_have_value("")
        expect(tag).to_be_focused()

    medic.keyboard.type("A2")
    tap(medic, "START")
    answers = {"Can they walk?": "No", "Are they breathing?": "Yes", "How many breaths a minute?": "Over 30"}
    with tap_budget(medic, len(answers)):
        for question, answer in answers.items():
            expect(medic.locator("#guide")).to_contain_text(question)
            medic.locator("#guide").get_by_role("button", name=answer).first.click()
        expect(tag).to_have_value("")
    for page in [medic, *watching]:
        expect(count(page, "delayed")).to_have_text("1")
        expect(count(page, "immediate")).to_have_text("1")


def answer_poll(hospital):
    with tap_budget(hospital, 1):
        for category, beds in {"immediate": "7", "delayed": "8", "minor": "9"}.items():
            hospital.locator(f".bed-counts [name={category}]").fill(beds)
        tap(hospital, "Send answer")
        expect(hospital.get_by_role("button", name="Confirm these numbers")).to_be_visible()


def send_ambulance(supervisor):
    supervisor.get_by_role("link", name="Transport", exact=True).click()
    supervisor.wait_for_url("**/transport/")
    expect_live(supervisor)
    supervisor.get_by_label("Check in a unit").fill("M12")
    tap(supervisor, "ALS")
    supervisor.locator("label.pick", has_text="M12").click()
    for tag in ("A1", "A2"):
        supervisor.locator(f"label.pick:has([value={tag}])").click()
    destination = supervisor.locator("#to-sfgh")
    expect(destination.locator("td")).to_have_text([*"000000000789"])
    destination.click()
    supervisor.get_by_label("ETA, min").fill("9")
    tap(supervisor, "Send")
    # Both go into the plan's four beds, which come before the hospital's own answer.
    expect(destination.locator("td")).to_have_text([*"000110000789"])
    expect(destination).to_contain_text("beds left: 2 Immediate or Delayed")


def confirm_arrival(hospital, supervisor):
    inbound = hospital.locator(".inbound")
    for text in ("M12", "A1", "A2", re.compile(r"in \d min")):
        expect(inbound).to_contain_text(text)
    supervisor.get_by_role("link", name="Command", exact=True).click()
    expect(supervisor.locator("#tile-immediate")).to_contain_text(re.compile(r"1\s*en route"))
    expect(supervisor.get_by_text("Everyone is accounted for")).to_have_count(0)
    with tap_budget(hospital, 1):
        tap(hospital, "M12 has arrived")
        expect(hospital.locator("#panel-arrived .tag")).to_have_text(["A2", "A1"])
    with tap_budget(hospital, 1), hospital.expect_response("**/commands") as answer:
        tap(hospital, "Confirm these numbers")
    assert answer.value.json()["results"][0]["status"] == "applied"


def close(supervisor, hospital):
    supervisor.get_by_role("link", name="Everyone is accounted for").click()
    supervisor.wait_for_url("**/close/")
    tap(supervisor, "Close the incident")
    expect(supervisor.locator("#verdict")).to_contain_text("Closed at")
    expect(hospital.get_by_text("No incident is open")).to_be_visible()
