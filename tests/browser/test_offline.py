"""The link is cut at a relay, so that the service worker is cut off too."""

import time
from io import BytesIO

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.gestures import expect_live, ready, tag, tap
from tests.support.servers import eventually

SKEW = """{
  const Real = Date;
  Date = class extends Real {
    constructor(...given) { super(...(given.length ? given : [Real.now() + SKEW_MS])); }
    static now() { return Real.now() + SKEW_MS; }
  };
}"""
HOUR = 3_600_000


@pytest.fixture
def tablet(site, screens, link):
    return lambda path: ready(
        screens.open(site.account("responder"), path, url=link.url, service_workers="allow")
    )


class Device:
    """A browser with a profile on disk, which can be closed and started again."""

    def __init__(self, browser, profile, url, session, skew):
        self.start = lambda: self._start(browser, profile, url, skew)
        self.start()
        self.context.add_cookies(
            [{"name": "sessionid", "value": session, "url": url, "expires": time.time() + 3600}]
        )

    def _start(self, browser, profile, url, skew):
        self.context = browser.browser_type.launch_persistent_context(
            profile, executable_path=browser.path, base_url=url
        )
        self.context.add_init_script(SKEW.replace("SKEW_MS", str(skew)))
        self.page = self.context.pages[0]


def test_three_tablets_enter_100_patients_offline_and_the_server_ends_exactly_right(
    browser, site, radio, incident, link, tmp_path
):
    skews = {"ahead": 24 * HOUR, "behind": -3 * HOUR, "right": 0}
    devices = [
        Device(browser, tmp_path / name, link.url, site.account("responder").session, skew)
        for name, skew in skews.items()
    ]
    ahead, behind, _ = devices
    try:
        for device in devices:
            device.page.goto(f"/incidents/{incident}/triage/")
            ready(device.page)
        link.cut()

        colours = ["minor", "delayed", "immediate", "minor"]
        expected = {f"A-{n:04}": colours[n % 4] for n in range(100)}
        for index, (number, colour) in enumerate(expected.items()):
            tag(devices[index % 3].page, number, colour)
            if index == 40:
                ahead.page.reload()
                behind.context.close()
                behind.start()
                behind.page.goto("/")
                behind.page.get_by_role("link", name="Triage", exact=True).click()
        # The same patients again, on other tablets: one in another spelling, one found worse, one thought better.
        tag(behind.page, "a 0000", "minor")
        tag(behind.page, "A0003", "immediate")
        tag(ahead.page, "A-0002", "minor")
        # A medic's own second look stands, whatever the clock says.
        tag(ahead.page, "A-0006", "delayed")
        expected |= {"A-0003": "immediate", "A-0006": "delayed"}
        expect(behind.page.locator("#link-status")).to_contain_text("35 unsent")
        assert radio.patients(incident) == {}

        link.answers_to_lose = 5
        link.come_back()
        eventually(lambda: link.answers_to_lose < 5, "a first try")
        link.cut()
        link.come_back()
        for device in devices:
            expect(device.page.locator("#link-status")).to_have_text("Live")
    finally:
        for device in devices:
            device.context.close()

    # A tag keeps the spelling that reached the server first.
    patients = {f"A-{number[-4:]}": patient for number, patient in radio.patients(incident).items()}
    assert radio.read(incident)["tally"]["total"] == 100
    assert link.answers_to_lose <= 0
    assert {number: patient["category"] for number, patient in patients.items()} == expected
    assert {number for number, patient in patients.items() if patient["conflict"]} == {"A-0002", "A-0003"}
    assert (
        sum(entry["type"] == "patient.triage" for entry in radio.read(incident, "/journal")["items"]) == 104
    )


def test_an_incident_is_declared_and_worked_with_no_server_at_all(tablet, link, radio):
    page = tablet("/incidents/")
    link.cut()
    page.reload()
    page.get_by_label("Name or place").fill("Tunnel fire")
    tap(page, "Declare and alert")
    expect(page.get_by_role("heading", name="Tunnel fire")).to_be_visible()
    incident = page.url.split("/")[4]

    page.fill("#tag", "T1")
    tap(page, "START")
    tap(page, "Yes")
    page.get_by_role("link", name="Patient card").click()
    expect(page.locator("[data-device-list=card]")).to_contain_text("Minor")
    tap(page, "Immediate")
    page.get_by_label("Pulse", exact=True).fill("130")
    tap(page, "Record vital signs")
    tap(page, "Tourniquet")
    photo = BytesIO()
    Image.new("RGB", (64, 64), "teal").save(photo, "JPEG")
    page.set_input_files(
        "[type=file]", {"name": "a.jpg", "mimeType": "image/jpeg", "buffer": photo.getvalue()}
    )
    expect(page.locator("#link-status")).to_contain_text("6 unsent")

    page.get_by_role("link", name="Transport", exact=True).click()
    page.get_by_label("Check in a unit").fill("Medic 9")
    tap(page, "ALS")
    for choice in ("Medic 9", "T1", "sfgh"):
        page.locator(f"[value='{choice}']:visible").check()
    tap(page, "Send")
    expect(page.locator("[data-device-list=queue]")).to_contain_text("nobody")
    page.goto(f"/incidents/{incident}/log/")
    expect(page.get_by_text("This screen needs a connection")).to_be_visible()

    page.go_back()
    link.come_back()
    expect(page.locator("#link-status")).to_have_text("Live")
    patient = radio.patients(incident)["T1"]
    assert (patient["category"], patient["hospital"], patient["unit"]) == ("immediate", "sfgh", "Medic 9")
    types = {entry["type"] for entry in radio.read(incident, "/journal")["items"]}
    assert {"patient.vitals", "patient.treat", "patient.photo", "unit.check_in"} <= types


def test_the_last_known_patients_and_hospitals_outlive_a_silent_link_but_not_signing_out(
    tablet, link, radio, incident, screens
):
    # The search may ask the server before the page has noticed the cut, and then falls back.
    screens.tolerate("htmx:(afterRequest|sendError)")
    radio.send("patient.triage_walking", incident, tags=[f"W{n}" for n in range(30)])
    page = tablet(f"/incidents/{incident}/triage/")
    radio.send("patient.describe", incident, tag="LATE", name="Drill Nguyễn")
    radio.send("unit.check_in", incident, unit="Medic 77", kind="als")
    stored = """async (text) => {
      const { withCopies } = await import("/static/js/store.js");
      return JSON.stringify(await withCopies("readonly", (store) => store.getAll())).includes(text);
    }"""
    eventually(lambda: page.evaluate(stored, "Medic 77"), "the copy")
    link.go_silent()

    page.goto(f"/incidents/{incident}/transport/")
    expect(page.locator("#link-status")).to_contain_text("old")
    expect(page.locator("[value='Medic 77']")).to_be_visible()
    link.cut()
    page.goto(f"/incidents/{incident}/patients/")
    expect(page.locator("[data-device-list=search] a")).to_have_count(31)
    page.get_by_label("Tag or name").fill("nguyen")
    expect(page.locator("[data-device-list=search] a")).to_have_count(1)
    page.locator("[data-device-list=search] a").click()
    expect(page.locator("[data-device-list=card]")).to_contain_text("Drill Nguyễn")

    link.come_back()
    expect_live(page)
    expect(page.locator("#panel-patient-head")).to_contain_text("Drill Nguyễn")
    page.get_by_label("Menu").click()
    tap(page, "Sign out")
    page.wait_for_url("**/sign-in/")
    assert not page.evaluate(stored, "Drill")
    assert all(name.startswith("mci-files") for name in page.evaluate("caches.keys()"))
