import re
import shutil
from uuid import uuid4

from playwright.sync_api import expect

from tests.browser.gestures import expect_live, ready, tag, tap
from tests.support import servers
from tests.support.cast import ago

# Written as the first release stored it, and without the app's own code: this must always be sent.
STORE_FORMAT_1 = """(commands) => new Promise((resolve) => {
  const opening = indexedDB.open("mci");
  opening.onsuccess = () => {
    const writing = opening.result.transaction("outbox", "readwrite");
    const user = document.body.dataset.user;
    for (const command of commands) writing.objectStore("outbox").add({ format: 1, user, label: command.data.tag, command });
    writing.oncomplete = resolve;
  };
})"""


def queued(incident, number, category="minor"):
    data = {"tag": number, "category": category}
    return {
        "id": str(uuid4()),
        "type": "patient.triage",
        "incident": incident,
        "at": str(ago(1)),
        "data": data,
    }


def sign_in(page, account):
    page.goto("/sign-in/")
    page.fill("[name=username]", account.username)
    page.fill("[name=password]", account.password)
    tap(page, "Sign in")


def test_a_refused_entry_holds_up_nothing_and_can_be_corrected_or_discarded(open_as, radio, incident):
    page = open_as("responder", "/outbox/")
    expect(page.locator("#all-sent")).to_be_visible()
    page.evaluate(
        STORE_FORMAT_1, [queued(incident, f"Q{n}", "purple" if n in (2, 7) else "minor") for n in range(20)]
    )
    expect(page.locator("#link-status")).to_have_text("Live · 2 refused")
    assert len(radio.patients(incident)) == 18

    page.reload()
    third, eighth = page.locator("#refused li").first, page.locator("#refused li").last
    expect(third).to_contain_text(re.compile("Q2.*category.*immediate"))
    tap(eighth, "Discard")
    expect(page.locator("#refused li")).to_have_count(1)
    third.get_by_label("Category").fill("delayed")
    tap(third, "Send again")
    expect(page.locator("#all-sent")).to_be_visible()
    patients = radio.patients(incident)
    assert (patients["Q2"]["category"], "Q7" in patients) == ("delayed", False)


def test_queued_work_waits_for_its_author_and_is_never_sent_as_anyone_else(site, screens, radio, incident):
    screens.tolerate("status of 40[13]")
    author, relief = site.account("responder"), site.account("responder")
    site.backstage("change_account", username=author.username, name="The author")
    page = screens.open(author, f"/incidents/{incident}/triage/")
    expect_live(page)
    page.context.clear_cookies(name="sessionid")
    tag(page, "MINE", "delayed")
    page.get_by_label("Menu").click()
    tap(page, "Sign out")
    expect(page.get_by_role("dialog")).to_contain_text("1 of your entries has not been recorded")
    tap(page, "Sign out anyway")
    page.wait_for_url("**/sign-in/")

    sign_in(page, relief)
    page.goto(f"/incidents/{incident}/triage/")
    tag(page, "THEIRS", "minor")
    expect(page.locator("#link-status")).to_have_text("Live")
    page.goto("/outbox/")
    expect(page.locator("#others")).to_contain_text("someone else")
    assert list(radio.patients(incident)) == ["THEIRS"]

    sign_in(page, author)
    servers.eventually(lambda: "MINE" in radio.patients(incident), "the author's entry")
    assert radio.read(incident, "/journal")["items"][-1]["actor"] == "The author"


def test_two_tabs_send_an_entry_once(site, screens, link, radio, incident):
    first = screens.open(site.account("responder"), f"/incidents/{incident}/triage/", url=link.url)
    second = first.context.new_page()
    second.goto(first.url)
    expect_live(second)
    held = []
    first.context.route("**/api/v1/commands", lambda route: held.append(route))
    tag(first, "ONE", "minor")
    expect(second.locator("#link-status")).to_contain_text("1 unsent")
    second.evaluate("document.dispatchEvent(new CustomEvent('mci:connected'))")
    second.wait_for_timeout(500)
    assert len(held) == 1
    held[0].continue_()
    expect(second.locator("#link-status")).to_have_text("Live")
    assert (link.posts, list(radio.patients(incident))) == (1, ["ONE"])


def test_an_upgrade_keeps_the_outbox_and_never_reloads_the_page(
    site, screens, link, radio, incident, tmp_path
):
    page = ready(
        screens.open(
            site.account("responder"), f"/incidents/{incident}/triage/", url=link.url, service_workers="allow"
        )
    )
    page.reload()
    link.cut()
    tag(page, "BEFORE", "minor")
    page.fill("#tag", "HALF TYPED")

    newer = tmp_path / "release"
    shutil.copytree(servers.ROOT, newer, ignore=shutil.ignore_patterns(".*", "tests", "docs"))
    with (newer / "static/js/app.js").open("a") as script:
        script.write("document.body.dataset.newer = 'yes';")
    port = servers.free_port()
    upgraded = site.add(
        "upgraded", [servers.MANAGE[0], newer / "manage.py", "serve", "--port", str(port)], port, servers.Web
    )
    try:
        upgraded.start()
        link.target_port = port
        link.come_back()
        expect(page.get_by_text("A new version is ready")).to_be_visible()
        expect(page.locator("#link-status")).to_have_text("Live")
        expect(page.locator("#tag")).to_have_value("HALF TYPED")
        assert list(radio.patients(incident)) == ["BEFORE"]
        page.reload()
        ready(page)
        link.cut()
        page.reload()
        expect(page.locator("body[data-kept-at]")).to_have_attribute("data-newer", "yes")
    finally:
        upgraded.kill()
