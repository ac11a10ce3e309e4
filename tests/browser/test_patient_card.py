from playwright.sync_api import expect

from tests.browser.gestures import expect_live, tap, tap_budget
from tests.support.cast import ago
from tests.support.servers import eventually


def test_two_people_editing_different_fields_both_keep_their_edits(open_as, radio, incident):
    radio.send("patient.triage", incident, tag="C1", category="delayed")
    first, second = (open_as("responder", f"/incidents/{incident}/patient/?tag=C1") for _ in range(2))
    for page, field, text in ((first, "Name", "Drill Person"), (second, "Language", "Mandarin")):
        expect_live(page)
        page.get_by_text("Who they are").click()
        page.get_by_label(field, exact=True).fill(text)
    tap(first, "Save details")
    expect(second.get_by_label("Name", exact=True)).to_have_value("Drill Person")
    tap(second, "Save details")
    expect(first.locator("#panel-patient-head")).to_contain_text("Mandarin")
    expect(first.locator("#panel-patient-head")).to_contain_text("Drill Person")


def test_an_impossible_vital_sign_is_named_at_its_field_and_the_others_stay(open_as, incident):
    page = open_as("responder", f"/incidents/{incident}/patient/?tag=C2")
    page.get_by_label("Pulse", exact=True).fill("110")
    page.get_by_label("GCS", exact=True).fill("16")
    tap(page, "Record vital signs")
    expect(page.locator(".field:has([name=gcs]) .field-error")).to_contain_text("15")
    page.locator("#vitals [name=gcs]").fill("14")
    tap(page, "Record vital signs")
    expect(page.locator("#panel-patient-head tbody")).to_contain_text("110")


def test_no_change_is_one_tap_and_restarts_the_clock(open_as, radio):
    incident = radio.declare(at=ago(30))
    radio.send("patient.triage", incident, tag="C3", category="delayed", at=ago(20))
    page = open_as("responder", f"/incidents/{incident}/treatment/")
    expect(page.locator(".row.due")).to_have_count(1)
    with tap_budget(page, 1):
        tap(page, "No change")
    eventually(lambda: not radio.patients(incident)["C3"]["overdue"], "the re-triage")
    expect(page.locator(".row.due")).to_have_count(0)
