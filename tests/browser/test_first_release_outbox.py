from playwright.sync_api import expect

from tests.browser.test_outbox import sign_in
from tests.release.recorded import BACKUP, recorded
from tests.support import servers
from tests.support.remote import Account

STORE = """(items) => new Promise((resolve) => {
  const opening = indexedDB.open("mci");
  opening.onsuccess = () => {
    const writing = opening.result.transaction("outbox", "readwrite");
    const blobOf = (text) => new Blob([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))]);
    for (const item of items) writing.objectStore("outbox").add(item.photo ? { ...item, photo: blobOf(item.photo) } : item);
    writing.oncomplete = resolve;
  };
})"""


def test_a_queue_that_the_first_release_left_on_a_tablet_is_sent(screens):
    queue = recorded("outbox")
    incident = queue[0]["command"]["incident"]
    with servers.Installation() as site:
        site.manage("restore", str(BACKUP))
        site.serve()
        medic = Account(site.url, username="medic", password="plainly a test password", session="", token="")
        page = screens.open(medic, "/sign-in/", signed_in=False)
        sign_in(page, medic)
        page.goto("/outbox/")
        expect(page.locator("#all-sent")).to_be_visible()
        page.evaluate(STORE, queue)
        radio = site.account("dispatch")

        def all_recorded():
            journal = {entry["id"] for entry in radio.read(incident, "/journal")["items"]}
            return {item["command"]["id"] for item in queue} <= journal

        servers.eventually(all_recorded, "the queue")
        sent = radio.patients(incident)["OFFLINE 1"]
        assert (sent["category"], sent["status"], sent["unit"]) == ("immediate", "en_route", "Medic 9")
        page.close()
        medic.http.close()
