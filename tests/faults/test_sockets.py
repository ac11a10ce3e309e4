"""Who a socket serves, and for how long."""

import pytest
from websockets.exceptions import ConnectionClosed

from incidents.live.viewers import GONE, SIGNED_OUT
from tests.support.cast import command
from tests.support.servers import PATIENCE_SECONDS, eventually


def read_until(socket, text):
    """Everything that the socket sent, up to the message that holds `text`."""
    heard = []

    def arrived():
        heard.append(socket.recv(PATIENCE_SECONDS))
        return text in heard[-1]

    eventually(arrived, text)
    return "".join(heard)


def closing_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        read_until(socket, "nothing ever says this")
    return closed.value.rcvd.code


def test_a_hospital_hears_only_of_its_own_patients(site):
    dispatch = site.account("dispatch")
    incident = dispatch.declare()
    with site.account("hospital", "ucsf", web=-1).socket("inbound", "bed-polls", "alerts") as socket:
        heard = socket.recv(PATIENCE_SECONDS)
        dispatch.send("patient.describe", incident, tag="THEIRS-1", name="Fictional Elsewhere")
        dispatch.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["THEIRS-1"])
        dispatch.send("patient.arrive", incident, tag="THEIRS-2", hospital="sfgh")
        dispatch.send("trip.depart", incident, unit="M2", hospital="ucsf", tags=["OURS-1"])
        heard += read_until(socket, "OURS-1")
    assert "THEIRS" not in heard
    assert "Elsewhere" not in heard


@pytest.mark.parametrize("panel", ["inbound:sfgh", "bed-polls:sfgh", "recent-patients", "closing", "county"])
def test_a_hospital_is_refused_panels_that_are_not_its_own(site, panel):
    incident = site.account("dispatch").declare()
    with site.account("hospital", "ucsf").socket(panel, incident=incident) as socket:
        with pytest.raises(ConnectionClosed) as closed:
            socket.recv(PATIENCE_SECONDS)
        assert closed.value.rcvd.code == GONE


@pytest.mark.parametrize("change", [{"is_active": False}, {"role": "observer"}, {"password": "!"}], ids=str)
def test_revoking_an_account_closes_its_socket(site, change):
    account = site.account("responder")
    with account.socket("incident-list") as socket:
        socket.recv(PATIENCE_SECONDS)
        site.backstage("change_account", username=account.username, **change)
        assert closing_code(socket) == SIGNED_OUT


def test_a_lost_push_is_made_good_by_the_heartbeat(site):
    medic = site.account("responder")
    incident = medic.declare()
    redis = getattr(site, "redis", None)
    with medic.socket("recent-patients", incident=incident) as socket:
        socket.recv(PATIENCE_SECONDS)
        if redis:
            redis.kill()
        try:
            tagging = command("patient.triage", incident, tag="UNHEARD", category="minor")
            [result] = site.backstage("send", token=medic.token, commands=[tagging])
            heard = read_until(socket, f'"seq":{result["seq"]},')
        finally:
            if redis:
                redis.start()
    assert "UNHEARD" in heard
