import re
from uuid import uuid4

from tests.support.cast import command

IPAD = {"User-Agent": "Mozilla/5.0 (iPad; CPU OS 17_0 like Mac OS X) Version/17.0 Safari/604.1"}


def handle_of(name, html):
    return re.search(rf'<strong>{name}<.*?name="device" value="(\w+)"', html, re.S)[1]


def test_an_administrator_revokes_one_device_and_the_others_go_on(administrator, medic, incident, browser_of):
    device = str(uuid4())
    lost, kept = browser_of(medic, device, headers=IPAD), browser_of(medic, str(uuid4()))
    lost.post("/devices/", {"name": "Medic 12"})
    batch = {"device": device, "commands": [command("patient.triage", incident, tag="1", category="minor")]}
    assert lost.post("/api/v1/commands", batch, "application/json").status_code == 200

    listed = administrator.page(f"/manage/people/{medic.user.pk}/")
    assert "iPad, Safari" in listed and listed.count("last entry") == 1 and listed.count("Revoke it") == 2
    assert lost.session.session_key not in listed
    administrator.client.post(
        f"/manage/people/{medic.user.pk}/revoke-device/", {"device": handle_of("Medic 12", listed)}
    )

    assert lost.post("/api/v1/commands", batch, "application/json").status_code == 401
    assert kept.signed_in
    assert [browser.get("/device/").json()["lost"] for browser in (lost, kept)] == [True, False]
    lost.sign_in(medic)
    assert lost.signed_in and not lost.get("/device/").json()["lost"]


def test_people_revoke_only_their_own(medic, supervisor, browser_of):
    lost, kept = browser_of(medic, headers=IPAD), browser_of(medic)
    choice = {"device": handle_of("iPad, Safari", kept.get("/devices/").text)}
    supervisor.client.post("/devices/revoke/", choice)
    assert lost.signed_in
    kept.post("/devices/revoke/", choice)
    assert (lost.signed_in, kept.signed_in) == (False, True)
