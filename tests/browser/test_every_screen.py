"""Follows every link as every role, and holds each screen to the rules that all screens share."""

from io import BytesIO
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from django.urls import resolve
from playwright.sync_api import expect
from pypdf import PdfReader

from mci.screens.guide_texts import GUIDES
from tests.browser.gestures import expect_live
from tests.support import servers
from tests.support.workload import Workload

pytestmark = pytest.mark.laptop

PHONE, TABLET, DESKTOP = (390, 844), (1024, 768), (1920, 1080)
ROLES = {"responder": None, "dispatch": None, "hospital": "sfgh", "reunification": None, "admin": None}
LINKS = "[...document.querySelectorAll('a[href]:not([download])')].filter(a => a.origin === location.origin).map(a => a.href)"
SIDEWAYS = "[document.documentElement, document.querySelector('main')].some(box => box.scrollWidth > box.clientWidth + 1)"
SERIOUS = """async runOnly => (await axe.run({runOnly, resultTypes: ["violations"]})).violations
  .filter(rule => ["serious", "critical"].includes(rule.impact))
  .map(rule => `${rule.id}: ${rule.nodes[0].html.slice(0, 140)}`)"""
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


@pytest.fixture(scope="module")
def own_site(browser):
    with servers.laptop() as site:
        yield site


def incident_of(site, patients):
    radio = site.account("dispatch")
    work = Workload(radio.declare(level="1", name=f"Crash with {patients}"))
    while work.patients < patients:
        radio.batch(*(next(work) for _ in range(19 * min(10, patients // 10))))
    return work.incident


def faults_of(page, *, with_axe=True):
    faults = []
    if with_axe:
        page.evaluate(AXE_SCRIPT)
    for size, theme, rules in [
        (TABLET, "day", WCAG),
        (PHONE, "night", ["color-contrast", "target-size"]),
        (DESKTOP, "day", None),
    ]:
        page.set_viewport_size({"width": size[0], "height": size[1]})
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        found = ["scrolls sideways"] * page.evaluate(SIDEWAYS)
        found += page.evaluate(SERIOUS, rules) if with_axe and rules else []
        faults += [f"{urlsplit(page.url).path} at {size[0]}: {fault}" for fault in found]
    return faults


def screen_at(address):
    """None for a download."""
    path = urlsplit(address).path
    return None if "." in path or path.startswith("/api/") or "download" in path else resolve(path).view_name


def test_no_screen_has_a_serious_violation_an_error_or_sideways_scrolling(own_site, screens):
    incident_of(own_site, 40)
    seen, faults = {None, "home"}, []
    for role, hospital in ROLES.items():
        page = screens.open(own_site.account(role, hospital))
        waiting = [page.url, *page.evaluate(LINKS)]
        if role == "dispatch":
            page.goto("/drills/")
            page.get_by_role("button", name="Start the drill").click()
            page.wait_for_url("**/drill/")
            waiting.append(page.url)
        while waiting:
            address = waiting.pop()
            if screen_at(address) not in seen:
                seen.add(screen_at(address))
                assert page.goto(address).status == 200, address
                faults += faults_of(page)
                waiting += page.evaluate(LINKS)
    assert faults == []
    page.evaluate("document.querySelector('main').append(document.createElement('button'))")
    assert "button-name" in faults_of(page)[0]
    assert seen >= {
        "command",
        "transport",
        "patient",
        "hospital",
        "wall",
        "review",
        "scorecard",
        "manage:plan",
    }


@pytest.mark.parametrize("patients", [0, 1000])
def test_the_main_screens_fit_when_empty_and_in_a_catastrophe(own_site, screens, patients):
    incident, faults = incident_of(own_site, patients), []
    page = screens.open(own_site.account("dispatch"))
    scene = [
        f"/incidents/{incident}/{screen}" for screen in ("triage/", "treatment/", "transport/", "close/", "")
    ]
    for address in ["/dispatch/", "/wall/", "/hospitals/sfgh/", *scene]:
        page.goto(address)
        faults += faults_of(page, with_axe=False)
    assert faults == []
    page.set_viewport_size({"width": TABLET[0], "height": TABLET[1]})
    assert page.locator("main").evaluate("main => main.scrollHeight <= main.clientHeight")


def test_dispatch_can_be_worked_by_keyboard_alone(own_site, screens):
    radio = own_site.account("dispatch")
    page = screens.open(own_site.account("dispatch"), size=DESKTOP)
    expect_live(page)
    incident = own_site.account("responder").declare(name="Keyboard crash", level="1")

    def tab_to(target):
        expect(target).to_be_visible()
        for _ in range(200):
            if target.evaluate("target => target === document.activeElement"):
                assert target.evaluate("target => getComputedStyle(target).outlineStyle") != "none"
                return
            page.keyboard.press("Tab")
        pytest.fail(f"Tab never reaches {target}")

    def press(target, sends):
        tab_to(target)
        page.keyboard.press("Enter")
        servers.eventually(
            lambda: sends in [e["type"] for e in radio.read(incident, "/journal?after=1")["items"]], sends
        )

    press(page.locator(f"#alert-{incident}").get_by_role("button"), "alert.acknowledge")
    page.keyboard.press("p")
    tab_to(page.locator(f"#update-{incident} textarea"))
    page.keyboard.type("Use the north ramp. ", delay=60)
    press(page.get_by_role("button", name="Post update"), "incident.post_update")
    page.keyboard.press("h")
    press(page.get_by_role("button", name="Poll now"), "poll.open")
    tab_to(page.get_by_role("link", name="UCSF", exact=True))
    page.keyboard.press("Enter")
    page.wait_for_url("**/hospitals/ucsf/")
    expect_live(page)
    tab_to(page.locator(".bed-counts [name=immediate]").first)
    for key in ("1", "Tab", "2", "Tab", "3"):
        page.keyboard.press(key, delay=100)
    press(page.get_by_role("button", name="Send answer").first, "hospital.answer_poll")


def test_each_quick_guide_prints_on_one_page_with_its_picture(own_site, screens):
    page = screens.open(own_site.account("observer"))
    for name in GUIDES:
        page.goto(f"/guides/{name}/")
        assert page.locator("main img").evaluate("picture => picture.naturalWidth") > 300
        assert len(PdfReader(BytesIO(page.pdf(format="Letter"))).pages) == 1, name
