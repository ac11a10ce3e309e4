import pytest
from playwright.sync_api import expect

from tests.browser.gestures import expect_live, ready, tag, tap
from tests.browser.test_outbox import sign_in
from tests.support import servers

KEPT = """async () => {
  const { withCopies } = await import("/static/js/store.js");
  const copies = await withCopies("readonly", (store) => store.count());
  return copies + (await caches.keys()).filter((name) => !name.startsWith("mci-files")).length;
}"""


@pytest.mark.parametrize("screen_open", [True, False])
def test_a_lost_tablet_erases_its_patients_and_keeps_its_unsent_entries(
    site, screens, link, radio, incident, screen_open
):
    screens.tolerate("401")
    medic, triage = site.account("responder"), f"/incidents/{incident}/triage/"
    radio.send("patient.describe", incident, tag="T1", name="Drill Patient")
    tablet = screens.open(medic, "/sign-in/", url=link.url, signed_in=False, service_workers="allow")
    sign_in(tablet, medic)
    tablet.wait_for_url(lambda url: "sign-in" not in url)
    tablet.goto(triage)
    assert ready(tablet).evaluate(KEPT)
    link.cut()
    tag(tablet, "T2", "immediate")
    if not screen_open:
        tablet.goto("about:blank")

    phone = screens.open(medic, "/devices/")
    phone.get_by_text("Lost…").click()
    tap(phone, "Revoke it")
    expect(phone.get_by_text("is signed out")).to_be_visible()
    link.come_back()
    if not screen_open:
        tablet.goto(triage)
    expect(tablet.get_by_text("This device was reported lost")).to_be_visible()
    assert tablet.evaluate(KEPT) == 0
    assert set(radio.patients(incident)) == {"T1"}
    expect_live(phone)

    sign_in(tablet, medic)
    servers.eventually(lambda: "T2" in radio.patients(incident), "the unsent entry")


def test_the_outbox_waits_out_a_rate_limit(open_as, screens, radio, incident):
    screens.tolerate("429")
    page = open_as("responder", f"/incidents/{incident}/triage/")
    refusal = {"status": 429, "headers": {"Retry-After": "1"}, "json": {"detail": "Too fast."}}
    page.route("**/api/v1/commands", lambda route: route.fulfill(**refusal), times=1)
    with page.expect_response(lambda response: response.status == 429):
        tag(page, "R1", "immediate")
    servers.eventually(lambda: "R1" in radio.patients(incident), "the entry")
    expect(page.locator("#link-status")).to_have_text("Live")
