"""Who gets which file. The worker is a real process, so these tests commit."""

import threading

import pytest

from incidents.models import ApiToken, Disclosure, Role
from mci.drills import director
from mci.drills.scenario import read_scenario
from mci.reports.paperwork import builds
from mci.reports.paperwork.offers import offers_to
from tests.support.cast import Person, declare
from tests.support.paperwork import NAMES, RECORD_NUMBER, pages_in, rows_in, worked_incident

commits = pytest.mark.django_db(transaction=True)


def get(person, incident, name):
    return person.client.get(f"/incidents/{incident.id}/paperwork/{name}")


@commits
def test_the_packet_for_dispatch_and_a_hospitals_own_log_are_made_and_logged(
    supervisor, dispatcher, charge_nurse
):
    incident = worked_incident(supervisor, dispatcher)
    dispatcher.client.logout()
    token = {"Authorization": f"Bearer {ApiToken.issue(dispatcher.user)}"}
    packet = dispatcher.client.get(f"/api/v1/incidents/{incident.id}/exports/packet.pdf", headers=token)
    assert packet["Content-Type"] == "application/pdf"
    text = " ".join(pages_in(packet.content))
    assert all(each in text for each in ("MCI Post Event Report", "ICS 214", RECORD_NUMBER, *NAMES.values()))

    assert f"{incident.id}/paperwork/hics-254.pdf" in charge_nurse.page("/paperwork/")
    rows = rows_in(get(charge_nurse, incident, "hics-254.csv").content)
    assert [(row["Field tag"], row["Disposition"]) for row in rows] == [
        ("SF-101", "Surgery"),
        ("SF-102", "En route"),
    ]
    logged = Disclosure.objects.filter(kind="export").values_list("user__username", "detail")
    assert set(logged) == {
        ("dispatcher", "Took packet.pdf."),
        ("charge-nurse", "Took hics-254.csv for sfgh."),
    }


@commits
def test_an_observer_gets_a_packet_with_no_identity_even_in_its_name(supervisor, dispatcher, observer):
    incident = worked_incident(supervisor, dispatcher, name="Zebulon crash")
    assert "A bus overturned" not in observer.page(f"/incidents/{incident.id}/paperwork/")
    response = get(observer, incident, "review-packet.pdf")
    text = " ".join([*pages_in(response.content), response["Content-Disposition"]])
    assert "A bus overturned." in text and "zebulon" not in text.lower() and "SF-1" not in text
    assert not Disclosure.objects.exists()


def test_identified_forms_are_limited_by_role(incident, supervisor, medic, observer, charge_nurse):
    def identified(person):
        return {offer.name for offer in offers_to(person.user, incident) if offer.identified}

    assert {"packet", "patient-log", "hics-254"} < identified(supervisor)
    assert (identified(medic), identified(observer), identified(charge_nurse)) == (
        {"ics-214"},
        set(),
        {"hics-254"},
    )
    assert offers_to(medic.user, incident)[-1].job.person == str(medic.user.pk)
    guest, family = Person("guest", Role.RESPONDER), Person("family", Role.REUNIFICATION)
    guest.user.guest_of = incident
    guest.user.save()
    assert "county's own" in guest.refusal("paperwork.write", incident, narrative="Mine")
    refused = [(person, "patient-log.csv") for person in (medic, observer, charge_nurse, guest, family)]
    refused += [(charge_nurse, ""), (charge_nurse, "review-packet.pdf"), (guest, ""), (guest, "ics-201.pdf")]
    refused += [
        (supervisor, name) for name in ("packet.csv", "ics-207.csv", "incident-log.pdf", "blank/no.pdf")
    ]
    assert {get(person, incident, name).status_code for person, name in refused} == {404}
    assert not Disclosure.objects.exists()


def test_any_responder_gets_the_packet_of_a_scenario_but_not_of_a_drill_with_volunteers(supervisor, medic):
    scenario = director.start(read_scenario("bus-crash"), seed=1).incident
    assert offers_to(medic.user, scenario)[0].name == "packet"
    assert offers_to(medic.user, declare(supervisor, drill=True))[0].name == "review-packet"


def test_one_too_many_is_refused_at_once(incident, supervisor, monkeypatch):
    monkeypatch.setattr(builds, "_places", threading.BoundedSemaphore(0))
    for address in ("/incidents/{}/paperwork/packet.pdf", "/api/v1/incidents/{}/exports/packet.pdf"):
        response = supervisor.client.get(address.format(incident.id))
        assert response.status_code == 503 and b"Try again in a minute" in response.content


def test_a_build_that_overruns_is_stopped_and_says_so(incident, supervisor, monkeypatch):
    monkeypatch.setattr(builds, "LONGEST_SECONDS", 0)
    response = get(supervisor, incident, "packet.pdf")
    assert response.status_code == 503 and b"This took over" in response.content
