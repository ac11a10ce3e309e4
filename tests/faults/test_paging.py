"""Pages go out through the real Celery worker, and through a laptop's own sweep."""

import httpx

from tests.support.cast import ago
from tests.support.gateways import SECRET, mail_server, webhook
from tests.support.servers import eventually


def test_the_sweep_sends_pages_past_a_hanging_gateway(site):
    administrator, medic = site.account("admin"), site.account("responder")
    cookies = {"sessionid": administrator.session}
    with (
        mail_server() as mailbox,
        webhook() as hook,
        httpx.Client(
            base_url=f"{site.url}/manage/paging", cookies=cookies, trust_env=False, timeout=60
        ) as web,
    ):
        web.get("/add/")
        form = {"csrfmiddlewaretoken": web.cookies["csrftoken"], "levels": "3"}
        for name, address in {"Hanging": hook.address("hanging"), "Mail": mailbox.address()}.items():
            assert web.post("/add/", data=form | {"name": name, "add": address}).status_code == 302
        incident = medic.declare(level="3", at=ago(30))

        def logged(words):
            return any(words in entry["summary"] for entry in medic.read(incident, "/journal")["items"])

        eventually(lambda: logged("The page to Mail was sent."), "the mail")
        medic.send("patient.triage", incident, tag="WAITING", category="delayed", at=ago(20))
        eventually(lambda: medic.patients(incident)["WAITING"]["overdue"], "a timer")
        assert hook.titles("hanging") and not logged("Hanging")
        hook.release.set()
        eventually(lambda: logged("The page to Hanging was sent."), "the slow gateway")
        assert len(mailbox.received) == 1
    assert SECRET not in site.logs()
