"""A screen is current or says that it is not, and never disturbs the person using it."""

import pytest
from playwright.sync_api import expect

from tests.browser.gestures import count, expect_live, tap
from tests.support.cast import command
from tests.support.proxy import Proxy

pytestmark = pytest.mark.laptop


def test_a_socket_that_dies_in_silence_is_noticed_and_replaced(site, screens, open_as, radio, incident):
    screens.tolerate("WebSocket connection to")
    with Proxy(site.webs[0].port) as link:
        page = open_as("responder", f"/incidents/{incident}/triage/", url=link.url)
        expect_live(page)
        page.fill("#tag", "HALF-TYPED")
        link.go_silent()
        radio.send("patient.triage", incident, tag="A1", category="immediate")
        expect(page.locator("#stale-banner")).to_contain_text("not current")
        expect(count(page, "immediate")).to_have_text("0")

        link.come_back()
        expect(count(page, "immediate")).to_have_text("1")
        expect(page.locator("#stale-banner")).to_be_hidden()
        expect(page.locator("#tag")).to_have_value("HALF-TYPED")


def test_ten_seconds_of_silence_are_enough_for_the_banner(site, screens, open_as, incident):
    screens.tolerate("WebSocket connection to")
    with Proxy(site.webs[0].port) as link:
        page = open_as("responder", f"/incidents/{incident}/", url=link.url)
        # The page's clock is stopped and moved by hand, so a busy machine cannot change the answer.
        page.clock.install()
        page.reload()
        expect_live(page)
        link.go_silent()
        page.clock.pause_at(page.evaluate("Date.now() / 1000") + 2)
        page.clock.run_for(8000)
        assert page.locator("#stale-banner").is_visible()


def test_a_push_keeps_what_is_being_typed_in_its_own_panel(open_as, radio, incident):
    radio.send("patient.triage", incident, tag="A0", category="minor")
    page = open_as("responder", f"/incidents/{incident}/close/", size=(390, 500))
    expect_live(page)
    radio.batch(*[command("patient.triage", incident, tag=f"B{n}", category="minor") for n in range(20)])
    expect(page.locator("#verdict")).to_contain_text("21 not accounted for")
    reason = page.locator("[name=reason]")
    reason.press_sequentially("Left car")
    for _ in "car":
        page.keyboard.press("ArrowLeft")
    top = reason.evaluate(
        "node => (node.scrollIntoView({block: 'center'}), node.getBoundingClientRect().top)"
    )

    radio.send("patient.triage", incident, tag="A1", category="immediate")
    expect(page.locator("#verdict")).to_contain_text("22 not accounted for")
    assert reason.evaluate("node => node.getBoundingClientRect().top") == top
    page.keyboard.type("by ")
    expect(reason).to_have_value("Left by car")


def test_a_push_keeps_the_load_being_picked_and_the_scroll(open_as, radio, incident):
    radio.batch(*[command("patient.triage", incident, tag=f"B{n}", category="minor") for n in range(30)])
    page = open_as("responder", f"/incidents/{incident}/transport/")
    expect_live(page)
    picked = page.locator("label.pick:has([value=B25])")
    picked.click()
    top = picked.bounding_box()["y"]

    radio.send("patient.triage", incident, tag="FIRST", category="immediate")
    expect(page.locator("[value=FIRST]")).to_be_attached()
    assert page.locator("[name='tags[]']:checked").evaluate_all("all => all.map(box => box.value)") == ["B25"]
    assert picked.bounding_box()["y"] == pytest.approx(top, abs=1)


def test_signing_out_in_one_tab_ends_the_other(open_as, incident):
    board = open_as("responder", f"/incidents/{incident}/")
    expect_live(board)
    other = board.context.new_page()
    other.goto("/")
    other.get_by_label("Menu").click()
    tap(other, "Sign out")
    expect(board.locator("#stale-banner")).to_contain_text("You are signed out")


def test_a_reload_keeps_the_screen_and_unsent_work(screens, open_as, radio, incident):
    screens.tolerate("ERR_FAILED")
    page = open_as("responder", f"/incidents/{incident}/triage/")
    expect_live(page)
    page.context.route("**/api/v1/commands", lambda route: route.abort())
    page.fill("#tag", "A1")
    tap(page, "Minor")
    expect(page.locator("#link-status")).to_contain_text("1 unsent")

    page.reload()
    expect(page).to_have_url(f"/incidents/{incident}/triage/")
    expect(page.locator("#unsent")).to_contain_text("A1")
    page.context.unroute("**/api/v1/commands")
    expect(count(page, "minor")).to_have_text("1")
    assert list(radio.patients(incident)) == ["A1"]


def test_the_api_docs_need_nothing_from_outside(site, open_as):
    page = open_as("dispatch")
    outside = []
    page.context.route(
        lambda url: not url.startswith(f"{site.url}/"),
        lambda route: (outside.append(route.request.url), route.abort()),
    )
    page.goto("/api/v1/docs")
    expect(page.get_by_text("/api/v1/commands").first).to_be_visible()
    assert not outside
