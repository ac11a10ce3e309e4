"""Who is told, on which page, and when it stops."""

import re
from datetime import timedelta

import pytest
import time_machine
from django.contrib.sessions.models import Session
from django.utils import timezone
from lxml import html

from incidents.models import Alert
from incidents.timers import sweep
from tests.hospitals.test_ledger import answer, walk_in
from tests.support.cast import ago, declare
from tests.triage.checks import board


def banner(person, address="/plan/"):
    return " ".join(html.fromstring(person.page(address)).get_element_by_id("alerts").text_content().split())


def depart(person, incident, unit, hospital, category="delayed", **options):
    person.send("patient.triage", incident, tag=f"{unit}-A", category=category)
    return person.send("trip.depart", incident, unit=unit, hospital=hospital, tags=[f"{unit}-A"], **options)[
        "id"
    ]


def close(person, hospital="ucsf", incident=None, status="internal_disaster"):
    person.send("hospital.set_status", incident, hospital=hospital, status=status)


def test_a_closed_hospital_alerts_its_crews_their_scenes_and_dispatch(medic, dispatcher, incident):
    other, bystander = declare(medic, name="Fire"), declare(medic, name="Elsewhere")
    trip = depart(medic, incident, "M1", "ucsf")
    depart(medic, other, "M2", "ucsf", "immediate")
    depart(medic, incident, "M3", "seton")
    close(dispatcher, incident=bystander)
    scene = f"/incidents/{incident.pk}/"
    assert "UCSF has closed. M1 is on its way there with 1 Delayed: M1-A" in banner(
        medic, f"{scene}treatment/"
    )
    assert "M2" not in banner(medic, scene) and "closed" not in banner(medic, f"/incidents/{bystander.pk}/")
    assert "M1" in banner(medic, f"{scene}crew/?unit=m1") and "M1" not in banner(
        medic, f"{scene}crew/?unit=M3"
    )
    assert re.search(
        "M2 .* Reroute to SFGH 8 min .* M1 .* Reroute to", banner(dispatcher, f"{scene}transport/")
    )

    sweep()
    sweep()
    for each, unit in ((incident, "M1"), (other, "M2")):
        [line] = each.entries.filter(summary__contains="internal disaster").values_list("summary", flat=True)
        assert line == f"UCSF: internal disaster. On the way there: {unit}, with {unit}-A."

    advised = re.search(r'name="hospital" value="([\w-]+)">Reroute', medic.page(scene))[1]
    medic.send("trip.reroute", incident, trip=trip, hospital=advised)
    assert "closed" not in banner(medic, scene) and board(medic, incident)["M1-A"][2] == advised != "ucsf"
    close(dispatcher, status="open")
    assert "UCSF" not in banner(dispatcher)


@pytest.mark.django_db(transaction=True)
def test_every_incident_hears_of_a_closure_without_waiting_for_the_sweep(dispatcher, incident):
    close(dispatcher)
    assert incident.entries.last().summary == "UCSF: internal disaster."


def test_keeping_going_answers_for_everyone_until_the_hospital_closes_again(medic, dispatcher, incident):
    trip = depart(medic, incident, "M1", "ucsf")
    close(dispatcher)
    medic.send("trip.keep_going", incident, trip=trip)
    assert "M1" not in banner(dispatcher)
    close(dispatcher, status="open")
    close(dispatcher)
    assert "M1" in banner(dispatcher)


def test_an_overload_turns_those_who_add_to_it_and_never_an_immediate_with_a_bed(medic, dispatcher, incident):
    answer(dispatcher, 2, "sfgh")
    depart(medic, incident, "M1", "sfgh", "minor")
    depart(medic, incident, "M2", "sfgh", "immediate", eta_minutes=20)
    medic.send("patient.triage", incident, tag="SEATMATE", category="minor")
    medic.send("trip.depart", incident, unit="M2", hospital="sfgh", tags=["SEATMATE"], eta_minutes=20)
    walk_in(dispatcher, incident, 5, "sfgh")
    text = banner(medic, f"/incidents/{incident.pk}/")
    assert "SFGH is 5 over. M1" in text and "Reroute to" in text and "M2" not in text


def test_a_load_with_an_adult_is_not_turned_to_a_childrens_hospital(medic, dispatcher, incident):
    for tag, age in (("KID", 6), ("DAD", 40)):
        medic.send("patient.triage", incident, tag=tag, category="immediate" if age < 18 else "delayed")
        medic.send("patient.describe", incident, tag=tag, age=age)
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["KID", "DAD"])
    close(dispatcher, "sfgh")
    assert "Reroute to Highland" in banner(dispatcher)


def test_an_immediate_patient_three_minutes_out_sounds_on_any_page(medic, charge_nurse, incident):
    depart(medic, incident, "M1", "sfgh", "immediate", eta_minutes=10)
    depart(medic, incident, "M2", "sfgh", "delayed", eta_minutes=1)
    card = f"/incidents/{incident.pk}/patient/?tag=M1-A"
    assert "nearly here" not in banner(charge_nurse, card) and "M1 is coming" in banner(charge_nurse, card)
    with time_machine.travel(timezone.now() + timedelta(minutes=7.5)):
        assert "M1 is nearly here with 1 Immediate" in banner(charge_nurse, card)
        charge_nurse.send("hospital.receive", incident, hospital="sfgh", tags=["M1-A"])
        assert "M1" not in banner(charge_nurse, card)


def test_dispatchs_alerts_clear_with_their_causes(medic, dispatcher, charge_nurse, incident):
    def clears(words, then):
        assert words in banner(dispatcher)
        then()
        assert words not in banner(dispatcher)

    depart(medic, incident, "M1", "sfgh")
    charge_nurse.send("patient.not_on_unit", incident, tag="M1-A", hospital="sfgh")
    clears("Find them", lambda: medic.send("patient.found_on_scene", incident, tag="M1-A"))
    medic.send("destination.request", incident, tags=["M1-A"])
    clears(
        "asks where", lambda: dispatcher.send("destination.assign", incident, tags=["M1-A"], hospital="ucsf")
    )
    request = medic.send("resource.request", incident, kind="als")["id"]
    clears(
        "Request 1", lambda: dispatcher.send("resource.update", incident, request=request, status="ordered")
    )
    clears("Declared", lambda: medic.send("incident.close", incident, reason="Done"))
    clears("Closed", lambda: medic.send("incident.reopen", incident))


def test_closing_keeps_the_missing_at_dispatch_until_they_are_found(
    medic, dispatcher, charge_nurse, incident
):
    depart(medic, incident, "M1", "sfgh", at=ago(5))
    charge_nurse.send("patient.not_on_unit", incident, tag="M1-A", hospital="sfgh")
    medic.send("incident.close", incident, reason="Night fell")
    with time_machine.travel(timezone.now() + timedelta(days=4)):
        assert "Not on their unit" in dispatcher.page("/dispatch/")
        charge_nurse.send("patient.arrive", incident, tag="M1-A", hospital="sfgh")
        assert "Not on their unit" not in dispatcher.page("/dispatch/")


def test_hazards_stay_after_acknowledging(medic, charge_nurse, incident):
    medic.send("incident.size_up", incident, hazards="Chlorine cloud")
    charge_nurse.send("alert.acknowledge", incident, alert=str(incident.alerts.last().pk))
    assert "Chlorine" not in banner(charge_nurse) and "Hazards: Chlorine cloud" in charge_nurse.page("/")


def test_a_drill_shows_only_where_it_is_played(medic, charge_nurse, outsider):
    drill = declare(medic, name="Pretend pile-up", drill=True)
    depart(medic, drill, "PLAY 1", "sfgh", "immediate", eta_minutes=1)
    medic.send("message.send", drill, to="@hospitals", text="Pretend news")
    assert not re.search("Pretend|PLAY 1|data-sounds", charge_nurse.page("/"))
    assert "your own" in outsider.refusal("drill.join", drill, hospital="sfgh")
    assert "your own" in outsider.refusal("drill.join", drill)
    charge_nurse.send("drill.join", drill, hospital="sfgh")
    assert all(
        words in charge_nurse.page("/") for words in ("Pretend pile-up", "PLAY 1 has arrived", "Pretend news")
    )
    assert "Pretend" not in outsider.page("/")
    medic.send("drill.join", drill)
    assert "Pretend" in outsider.page("/")


def test_an_open_screen_renews_its_sign_in(charge_nurse):
    for days in (13, 26):
        with time_machine.travel(timezone.now() + timedelta(days=days)):
            response = charge_nurse.client.post("/stay-signed-in/")
            assert (response.status_code, response.cookies["sessionid"]["max-age"]) == (204, 14 * 24 * 3600)
    with time_machine.travel(Session.objects.get().expire_date + timedelta(seconds=1)):
        assert charge_nurse.client.post("/stay-signed-in/").status_code == 302


def test_one_overload_is_one_alarm_however_many_incidents_log_it(medic, dispatcher, incident):
    declare(medic)
    answer(dispatcher, 0, "ucsf")
    walk_in(dispatcher, incident, 4, "ucsf")
    sweep()
    assert banner(dispatcher).count("UCSF is overloaded") == 1
    shown = Alert.objects.filter(cause="overloaded:ucsf").latest("at")
    dispatcher.send("alert.acknowledge", shown.incident, alert=str(shown.pk))
    assert "overloaded" not in banner(dispatcher)


def test_a_new_reroute_goes_below_those_on_the_screen(medic, dispatcher, incident):
    depart(medic, incident, "M1", "ucsf", "minor")
    depart(medic, incident, "M2", "seton", "immediate")
    close(dispatcher, "ucsf")
    close(dispatcher, "seton")
    assert re.search("M1 is on its way .* M2 is on its way", banner(dispatcher))


def test_a_minor_walk_in_is_no_overload_while_other_beds_are_free(dispatcher, incident):
    dispatcher.send("hospital.answer_poll", incident, hospital="sfgh", immediate=5, delayed=0, minor=0)
    for tag in "ABCD":
        assert "overloaded" not in banner(dispatcher)
        dispatcher.send("patient.arrive", incident, hospital="sfgh", tag=tag, category="minor")
        sweep()
    assert "overloaded" in banner(dispatcher)


def test_dispatch_keeps_the_gravest_incident_in_view(dispatcher, observer):
    declare(dispatcher, name="Crash", level="2")
    declare(dispatcher, name="Fall")
    assert "In force <small>Crash" in dispatcher.page("/dispatch/")
    assert "Diversion applies" not in observer.page("/wall/")
