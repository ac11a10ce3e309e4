"""Hand scanners, the keypad, and where a scan leads."""

import time

import pytest
from playwright.sync_api import expect

from tests.browser.gestures import expect_live, tap

KEY_CODES = {"\n": ("Enter", 13, "\r"), "\t": ("Tab", 9, ""), " ": (" ", 32, " ")}
KNOWS = """async (tag) => {
  const { knownPatient } = await import(new URL("roster.js", document.querySelector("[src$='/app.js']").src));
  while (!(await knownPatient(tag))) await new Promise((done) => setTimeout(done, 20));
}"""
WAKE_LOCKS = """window.locks = [];
  navigator.wakeLock.request = async () => (locks.push({}), locks.at(-1));"""


def keys(page, text, *, gap_ms=10):
    """Real key presses that carry their own times, so that a busy machine cannot slow the scanner."""
    session = page.context.new_cdp_session(page)
    page.clock_of_keys = max(getattr(page, "clock_of_keys", 0) + 1, time.time())
    for character in text:
        page.clock_of_keys += gap_ms / 1000
        key, code, typed = KEY_CODES.get(character, (character, 0, character))
        event = {"key": key, "windowsVirtualKeyCode": code, "timestamp": page.clock_of_keys}
        session.send("Input.dispatchKeyEvent", event | {"type": "keyDown", "text": typed})
        session.send("Input.dispatchKeyEvent", event | {"type": "keyUp"})


@pytest.fixture
def screen(open_as, radio, incident):
    """A screen of an incident that has one patient, 6293, also tagged WRIST-1."""
    radio.send("patient.triage", incident, tag="6293", category="delayed")
    radio.send("patient.add_tag", incident, tag="6293", other_tag="WRIST-1")

    def open_screen(path, **options):
        page = open_as("responder", f"/incidents/{incident}/{path}", size=(390, 844), **options)
        ready(page)
        return page

    return open_screen


def ready(page):
    expect_live(page)
    page.evaluate(KNOWS, "6293")


def test_a_scan_presses_no_button_and_a_near_match_is_another_patient(screen, radio, incident):
    page = screen("triage/")
    for colour in page.locator("#triage .colour").all():
        expect(colour).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Minor", exact=True).focus()
    keys(page, "OTTER CABIN 1\n\n")
    expect(page.locator("#tag")).to_have_value("OTTER CABIN 1")
    keys(page, "006293\t")
    expect(page.locator("#tag")).to_have_value("006293")
    expect(page.locator("#tag-hint")).to_have_text("Nearly the same as 6293")
    expect(page.locator("#toasts")).to_contain_text("OTTER CABIN 1 was given no color")
    tap(page, "Immediate")
    expect(page.locator("[data-count=immediate]")).to_have_text("1")
    categories = {tag: patient["category"] for tag, patient in radio.patients(incident).items()}
    assert categories == {"6293": "delayed", "006293": "immediate"}
    keys(page, "wrist1\n")
    page.wait_for_url("**/patient/?tag=6293")


def test_a_scan_leaves_a_name_alone_and_typing_is_not_a_scan(screen, radio, incident):
    page = screen("patient/?tag=6293")
    page.get_by_text("Who they are").click()
    name = page.locator("#identity [name=name]")
    name.focus()
    keys(page, "Ann", gap_ms=90)
    keys(page, "NEW-77\n")
    expect(page.locator("#toasts")).to_contain_text("Scanned NEW-77")
    keys(page, " Drill\n", gap_ms=90)
    expect(page.locator("#panel-patient-head")).to_contain_text("Ann Drill")

    page.locator("#tags summary").click()
    page.get_by_label("A second tag").focus()
    keys(page, "0042\n")
    tap(page, "Add tag")
    expect(page.locator("#patient")).to_contain_text("0042")

    page.locator("#vitals [name=pulse]").focus()
    keys(page, "00771\n")
    page.wait_for_url("**/triage/")
    expect(page.locator("#tag")).to_have_value("00771")
    assert [patient["name"] for patient in radio.patients(incident).values()] == ["Ann Drill"]


def test_the_keypad_gives_letters_and_digits_on_keys_for_gloves(screen):
    page = screen("triage/")
    tap(page, "Keypad")
    for key in ("ABC", "A", "-", "123", "0", "0", "9", "Delete", "7", "Done"):
        button = page.get_by_role("dialog").get_by_role("button", name=key, exact=True)
        box = button.bounding_box()
        assert min(box["width"], box["height"]) >= 60
        button.click()
    expect(page.locator("#tag")).to_have_value("A-007")


def test_on_transport_scans_make_the_load(screen, radio, incident):
    radio.send("unit.check_in", incident, unit="M1", kind="als")
    page = screen("transport/")
    page.locator("[name=unit][type=radio]").check()
    page.locator("[name=hospital]").first.check()
    for tag in ("WRIST-1", "0500", "0500", "6293"):
        keys(page, f"{tag}\n")
    page.get_by_label("Scan or type a tag").focus()
    keys(page, "77\n", gap_ms=200)
    expect(page.locator("#load-summary")).to_contain_text("M1 with 6293, 0500, 77 to")
    radio.send("patient.triage", incident, tag="0500", category="minor")
    expect(page.locator("#panel-transport-queue [value='0500']")).to_be_checked()
    expect(page.locator("#scanned-patients li")).to_have_count(1)
    tap(page, "Send")
    expect(page.locator("#panel-transport-queue input")).to_have_count(0)
    statuses = {tag: patient["status"] for tag, patient in radio.patients(incident).items()}
    assert statuses == dict.fromkeys(("6293", "0500", "77"), "en_route")
    expect(page.locator("#scanned-patients li")).to_have_count(0)


def test_treatment_takes_a_patient_in_and_then_opens_them_as_the_list_does(screen, incident):
    page = screen("treatment/")
    keys(page, "6293\n")
    field = page.get_by_label("Tag", exact=True)
    expect(field).to_have_value("6293")
    tap(page, "Into treatment")
    expect(field).to_have_value("")
    keys(page, "6293\n")
    page.wait_for_url("**/patient/?tag=6293")
    page.goto(f"/incidents/{incident}/patients/")
    ready(page)
    keys(page, "WRIST-1\n")
    page.wait_for_url("**/patient/?tag=6293")


def test_a_field_in_a_live_panel_keeps_its_buttons_through_pushes(screen):
    page = screen("more/")
    push = """async (before) => {
      const { showPanel } = await import(new URL("panels.js", document.querySelector("[src$='/app.js']").src));
      if (!document.querySelector("[data-panel=door]")) document.querySelector("main").insertAdjacentHTML("afterbegin", "<div data-panel=door></div>");
      showPanel("door", before === null ? "<p>Gone</p>" : `${before}<label id=door class=field>Door<input data-scan></label>`);
    }"""
    page.evaluate(push, "")
    button = page.get_by_role("button", name="Keypad").element_handle()
    page.evaluate(push, "<p id=news>News</p>")
    button.click()
    page.evaluate(push, "<p id=news>More news</p>")
    for key in ("4", "Done"):
        tap(page, key)
    expect(page.get_by_role("textbox", name="Door", exact=True)).to_have_value("4")
    page.evaluate(push, None)
    expect(page.locator("scan-tools")).to_have_count(0)


def test_the_screen_is_kept_awake_again_on_return(screen):
    page = screen("triage/")
    page.add_init_script(WAKE_LOCKS)
    page.reload()
    assert page.evaluate("locks.length") == 1
    page.evaluate("locks[0].onrelease(); document.dispatchEvent(new Event('visibilitychange'))")
    assert page.evaluate("locks.length") == 2


def test_a_position_is_attached_once_allowed_and_never_asked_for_or_awaited(screen, incident):
    page = screen("triage/", geolocation={"latitude": 37.7793, "longitude": -122.4159, "accuracy": 8})
    page.add_init_script("""const watch = navigator.geolocation.watchPosition.bind(navigator.geolocation);
      navigator.geolocation.watchPosition = (found, ...rest) => {
        window.asked = true;
        return watch((fix) => { found(fix); document.body.dataset.fixed = ""; }, ...rest);
      };""")
    page.reload()

    def tag(text):
        page.fill("#tag", text)
        tap(page, "Minor")
        expect(page.locator("#panel-recent-patients")).to_contain_text(text)
        return page.request.get(f"/incidents/{incident}/patient/?tag={text}").text()

    assert "First tagged" not in tag("BEFORE")
    assert not page.evaluate("window.asked")
    page.context.grant_permissions(["geolocation"])
    page.wait_for_selector("body[data-fixed]")
    assert "37.77930, -122.41590, within 8 m" in tag("DURING")
    page.get_by_label("Menu").click()
    tap(page, "Stop attaching position")
    assert "First tagged" not in tag("AFTER")
    page.evaluate("() => { navigator.geolocation.watchPosition = () => 1; }")
    page.get_by_label("Menu").click()
    tap(page, "Attach my position")
    assert "First tagged" not in tag("NO-FIX")
