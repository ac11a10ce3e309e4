"""Ordinary mistakes, played from the scene's, dispatch's and the hospitals' screens at once."""

from uuid import uuid4

import pytest
from playwright.sync_api import expect

from incidents.support.fields import spoken_key
from tests.browser.gestures import expect_live, tag, tap
from tests.support import servers
from tests.triage import tag_examples as examples
from triage.rules.tags import is_stand_in, near_call_signs, nearly_the_same

pytestmark = pytest.mark.laptop
ALL_CLEAR = "Everyone is accounted for"


@pytest.fixture
def number():
    """A tag that no other test's incident has, since a hospital's door looks in them all."""
    return f"K{uuid4().hex[:6].upper()}"


def question(page, number):
    return page.locator(".question", has_text=number)


def send(page, unit, number, hospital):
    page.locator(f"[name=unit][value='{unit}']").check()
    page.locator(f"[name='tags[]'][value='{number}']:visible").check()
    page.locator(f"[name=hospital][value={hospital}]").check()
    tap(page, "Send")


def test_a_collapse_after_a_refusal_is_first_in_the_queue(open_as, incident, number):
    command, transport = (
        open_as("responder", f"/incidents/{incident}/{name}") for name in ("", "transport/")
    )
    medic = open_as("responder", f"/incidents/{incident}/triage/")
    tag(medic, number, "minor")
    medic.goto(f"/incidents/{incident}/patient/?tag={number}")
    medic.get_by_text("Move or release").click()
    tap(medic, "Refused care")
    expect(command.get_by_text(ALL_CLEAR)).to_be_visible()
    medic.locator(".recolour .immediate").click()
    expect(command.get_by_text(f"{number} is worse")).to_be_visible()
    expect(command.get_by_text(ALL_CLEAR)).to_have_count(0)
    expect(transport.locator("#panel-transport-queue li").first).to_contain_text(number)


def test_a_reused_tag_is_asked_about_on_three_screens_and_split_in_a_tap(
    open_as, radio, link, incident, number
):
    away = open_as("responder", f"/incidents/{incident}/triage/", url=link.url)
    expect_live(away)
    link.cut()
    radio.send("patient.triage", incident, tag=number, category="immediate")
    radio.send("trip.depart", incident, unit="Medic 40", hospital="st-marys", tags=[number])
    nurse = open_as("hospital", hospital="st-marys")
    tap(nurse.locator(".inbound", has_text=number), "Medic 40 has arrived")
    command = open_as("responder", f"/incidents/{incident}/")
    expect(command.get_by_text(ALL_CLEAR)).to_be_visible()
    tag(away, number, "immediate")
    link.come_back()
    for page in (command, nurse):
        expect(question(page, number)).to_contain_text("triaged Immediate on scene")
    tap(question(command, number), "Two people")
    expect(command.get_by_text(f"is now {number}-B. Write that on their tag.")).to_be_visible()
    expect(question(nurse, number)).to_have_count(0)
    expect(nurse.locator("#panel-arrived")).to_contain_text(number)
    expect(away.locator("#panel-recent-patients")).to_contain_text(f"{number}-B")


def test_two_hospitals_expect_one_patient_until_dispatch_answers(open_as, radio, link, incident, number):
    radio.send("patient.triage", incident, tag=number, category="delayed")
    for unit in ("Medic 41", "Medic 42"):
        radio.send("unit.check_in", incident, unit=unit, kind="als")
    here, away = (
        open_as("responder", f"/incidents/{incident}/transport/", url=url) for url in (None, link.url)
    )
    expect_live(away)
    link.cut()
    send(here, "Medic 41", number, "cpmc-davies")
    send(away, "Medic 42", number, "kaiser-sf")
    link.come_back()
    first, second = (open_as("hospital", hospital=slug) for slug in ("cpmc-davies", "kaiser-sf"))
    for nurse in (first, second):
        expect(question(nurse, number)).to_be_visible()
        expect(nurse.locator(".inbound", has_text=number)).to_be_visible()
    desk = open_as("dispatch", f"/incidents/{incident}/close/")
    question(desk, number).get_by_role("button", name="in Medic 41").click()
    expect(second.locator(".inbound", has_text=number)).to_have_count(0)
    expect(second.locator(".alert", has_text=number)).to_contain_text("off your list")
    expect(first.locator(".inbound", has_text=number)).to_be_visible()


def test_two_untagged_patients_leave_as_two_and_a_double_tap_counts_once(open_as, radio, incident):
    radio.send("unit.check_in", incident, unit="Medic 12", kind="als")
    page = open_as("responder", f"/incidents/{incident}/transport/")
    page.fill(".check-in [name=unit]", "M12")
    expect(page.locator("#unit-hint")).to_contain_text("Medic 12")
    page.fill("[data-scan=main]", "unknown male")
    page.press("[data-scan=main]", "Enter")
    expect(page.get_by_text("is not a tag")).to_be_visible()
    page.locator(".no-tag summary").click()
    page.get_by_label("No tag, Immediate").dblclick()
    page.get_by_label("No tag, Delayed").click()
    expect(page.locator("#panel-transport-queue input:checked")).to_have_count(2)
    page.locator("[name=unit][value='Medic 12']").check()
    page.locator("[name=hospital][value=chinese]").check()
    page.get_by_role("button", name="Send", exact=True).dblclick()
    page.get_by_label("No tag, Minor").click()
    page.get_by_label("Add a patient to Medic 12").check()
    expect(page.locator("#load-summary")).to_contain_text("to Chinese")
    tap(page, "Send")
    expect(page.locator("#panel-radio-call")).to_contain_text("1 Immediate, 1 Delayed and 1 Minor")
    page.goto(f"/incidents/{incident}/resources/")
    page.locator("[data-command='resource.request'] button").last.dblclick()
    expect(page.locator("#link-status")).to_have_text("Live")
    expect(page.locator(".request")).to_have_count(1)
    types = [entry["type"] for entry in radio.read(incident, "/journal")["items"]]
    assert [types.count(name) for name in ("patient.triage", "trip.depart", "resource.request")] == [3, 2, 1]
    assert [patient["status"] for patient in radio.patients(incident).values()] == ["en_route"] * 3


@pytest.mark.parametrize("server_kept_it", [True, False])
@pytest.mark.parametrize("correct", [True, False])
def test_correcting_or_discarding_an_unanswered_entry_leaves_no_ghost(
    open_as, screens, radio, incident, correct, server_kept_it
):
    screens.tolerate("net::ERR_")
    page = open_as("responder", f"/incidents/{incident}/triage/")

    def lose_the_answer(route):
        if server_kept_it and "WRONG" in route.request.post_data:
            route.fetch()
        route.abort()

    page.route("**/api/v1/commands", lose_the_answer)
    tag(page, "WRONG", "minor")
    servers.eventually(
        lambda: page.wait_for_timeout(50) or bool(radio.patients(incident)) == server_kept_it, "the try"
    )
    page.goto("/outbox/")
    page.locator("#waiting summary").click()
    if correct:
        page.get_by_label("Tag", exact=True).fill("RIGHT")
    tap(page, "Save correction" if correct else "Discard")
    expect(page.locator("#waiting summary")).to_contain_text("RIGHT" if correct else "Take back")
    page.unroute_all(behavior="wait")
    expect(page.locator("#all-sent")).to_be_visible()
    assert list(radio.patients(incident)) == ["RIGHT"] * correct


def test_the_browser_and_the_server_have_one_rule_for_tags(open_as):
    pairs = [
        *examples.NEAR,
        *examples.NOT_NEAR,
        *examples.DIFFERENT,
        *(each[:2] for each in examples.CALL_SIGNS),
    ]
    tags = [
        *examples.SAME,
        *examples.STAND_INS,
        *examples.TAGS,
        *(each for pair in pairs for each in pair),
        "straße",
        "𝟜𝟜",
        "४२",
    ]
    found = open_as("responder", "/outbox/").evaluate(
        """async (tags) => {
          const rules = await import(new URL("core/tag-rules.js", document.querySelector("[src*='js/app']").src));
          return tags.map((tag) => [rules.tagKey(tag), rules.isStandIn(tag),
            tags.filter((other) => rules.nearlyTheSame(tag, other)), tags.filter((other) => rules.nearCallSigns(tag, other))]);
        }""",
        tags,
    )
    for each, in_the_browser in zip(tags, found, strict=True):
        near = ([other for other in tags if rule(each, other)] for rule in (nearly_the_same, near_call_signs))
        assert in_the_browser == [spoken_key(each), is_stand_in(each), *near], each
