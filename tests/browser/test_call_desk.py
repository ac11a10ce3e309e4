from playwright.sync_api import expect

from tests.browser.gestures import tap


def test_a_call_that_is_half_typed_is_neither_lost_nor_logged_as_something_else(open_as, incident):
    page = open_as("reunification", "/reunification/enquiries/new/")
    page.locator("main [name=name]").fill("Zed Makebelieve")
    page.locator("main [name=asker]").fill("Rita Madeup")
    tap(page, "Save and look for candidates")
    said = page.get_by_label("What was said")
    said.fill("Has a red coat")
    tap(page, "Close inquiry")
    expect(page.get_by_text("This call is not logged yet")).to_be_visible()
    page.get_by_role("link", name="Edit").click()
    page.wait_for_url("**/edit/")
    page.go_back()
    expect(said).to_have_value("Has a red coat")
    page.get_by_label("Call back in, min").press("Enter")
    expect(page.locator("li[id^=call-]")).to_contain_text(["Rita Madeup"])
    expect(page.get_by_role("button", name="Called")).to_be_visible()
    expect(said).to_have_value("")
