import re
from uuid import uuid4

import pytest
from django.core.cache import cache
from django.http import Http404
from django.test import Client

from incidents.access import audience_of
from incidents.live.consumer import BoardConsumer
from incidents.live.registry import PANELS
from incidents.models import JoinCode, User
from incidents.views.joining import WRONG_CODE_LIMIT
from tests.support.cast import Person, ago, declare


class Visitor(Person):
    def __init__(self, code, name="Visiting medic"):
        self.client = Client(SERVER_NAME="localhost")
        self.answer = self.client.post(f"/join/{code.secret}/", {"name": name, "unit": "Medic 71"})
        self.user = User.objects.filter(name=name).first()

    @property
    def is_in(self):
        return self.client.get("/api/v1/incidents").status_code == 200


@pytest.fixture
def code(supervisor, incident):
    return JoinCode.objects.get(pk=supervisor.send("guest.make_code", incident)["id"])


def test_a_guest_joins_and_works_and_the_journal_never_holds_the_code(code, incident):
    Visitor(code).send("patient.triage", incident, tag="A1", category="minor")
    assert incident.entries.get(type="guest.join").actor_name == "Visiting medic"
    assert code.secret not in str(list(incident.entries.values()))


def test_expiry_stops_new_joins_only(code):
    early = Visitor(code)
    JoinCode.objects.update(expires_at=ago(1))
    late = Visitor(code, "Late medic")
    assert b"has expired" in late.answer.content
    assert (early.is_in, late.is_in, late.user) == (True, False, None)


@pytest.mark.parametrize("remove", [False, True])
def test_revoking_stops_new_joins_and_may_remove_guests(supervisor, incident, code, remove):
    early = Visitor(code)
    supervisor.send("guest.revoke_code", incident, code=str(code.id), remove_guests=remove)
    assert b"was revoked" in Visitor(code, "Late medic").answer.content
    assert early.is_in != remove


def test_one_guest_can_be_removed_but_no_other_account(supervisor, medic, incident, code):
    first, second = Visitor(code), Visitor(code, "Second medic")
    supervisor.send("guest.remove", incident, guest=str(first.user.pk))
    assert (first.is_in, second.is_in) == (False, True)
    assert "no such guest" in supervisor.refusal("guest.remove", incident, guest=str(medic.user.pk))


def test_a_guest_finds_no_other_incident_and_no_code_by_following_links(supervisor, incident, code):
    other, guest = declare(supervisor, name="Warehouse fire"), Visitor(code)
    waiting, seen = {"/", "/incidents/"}, set()
    while waiting:
        seen.add(address := waiting.pop())
        page = guest.page(address)
        assert "Warehouse fire" not in page and code.secret not in page
        waiting |= set(re.findall(r'<a [^>]*href="(/[^"#]*)', page)) - seen
    assert f"/incidents/{incident.id}/log/" in seen
    here = f"/incidents/{incident.id}/mutual-aid/"
    for address in (
        "/wall/",
        f"/incidents/{other.id}/",
        f"/api/v1/incidents/{other.id}",
        here,
        f"{here}{code.id}.svg",
    ):
        assert guest.client.get(address).status_code == 404
    assert guest.client.get("/api/v1/incidents").json()["count"] == 1
    assert "no such incident" in guest.refusal("log.note", other, text="Hello")


@pytest.mark.parametrize("extra", ["", "&no_names=1"])
def test_a_guests_socket_gets_no_county_panel_and_no_codes(incident, code, extra):
    user, socket = Visitor(code).user, BoardConsumer()
    assert audience_of(user).guest
    for name in ["join-codes", *(name for name, panel in PANELS.items() if panel.county_wide)]:
        socket.scope = {"query_string": f"incident={incident.id}&panel={name}{extra}".encode()}
        with pytest.raises(Http404):
            socket._subscription_for(user)


def test_a_guest_cannot_declare_close_or_make_codes(incident, code):
    guest = Visitor(code)
    assert "guest may not" in guest.refusal("incident.declare", uuid4(), name="Crash", kind="trauma")
    assert "guest may not" in guest.refusal("incident.close", incident)
    assert "guest may not" in guest.refusal("guest.make_code", incident)


def test_wrong_codes_are_throttled_and_a_right_one_still_works(code):
    cache.clear()
    client = Client(SERVER_NAME="localhost")
    answers = [client.get("/join/mistyped/").status_code for _ in range(WRONG_CODE_LIMIT + 1)]
    assert answers == [404] * WRONG_CODE_LIMIT + [429]
    assert Visitor(code).is_in
