import pytest
from django.core.management import call_command

from incidents.models import Entry, Message
from tests.hospitals.test_alerts import banner
from tests.support.cast import declare
from tests.support.paperwork import printed
from tests.triage.checks import screen

SECRET = "Zebulon Fictional"


def test_a_message_reaches_its_desk_and_says_who_read_it(medic, charge_nurse, outsider, dispatcher, incident):
    sent = medic.send("message.send", incident, to="sfgh", text=f"{SECRET} <b>needs blood", sounds=True)["id"]
    assert f"{SECRET} <b>needs blood" in banner(
        charge_nurse
    ) and f'data-sounds="{sent}"' in charge_nurse.page("/")
    assert SECRET not in outsider.page("/messages/") + banner(dispatcher) and SECRET in dispatcher.page(
        "/messages/"
    )
    assert "Not read yet" in screen(medic, incident, "messages/")
    assert "no such message" in outsider.refusal("message.read", incident, message=sent)
    for _ in range(2):
        charge_nurse.send("message.read", incident, message=sent)
    assert SECRET not in banner(charge_nurse)
    assert screen(medic, incident, "messages/").count("SFGH (Charge-nurse,") == 1


def test_each_hospital_reads_a_message_to_all_for_itself(dispatcher, charge_nurse, outsider):
    sent = dispatcher.send("message.send", None, to="@hospitals", text="Bridge closed")["id"]
    charge_nurse.send("message.read", None, message=sent)
    assert "Bridge" not in banner(charge_nurse) and "Bridge" in banner(outsider)
    assert "data-sounds" not in outsider.page("/")


def test_only_its_parties_find_it_in_the_log(medic, observer, dispatcher, charge_nurse, incident):
    other = declare(medic)
    charge_nurse.send("message.send", incident, to="@dispatch", text=f"{SECRET} died")
    dispatcher.send("message.send", incident, to="@scene", text="Quill Madeup is found")
    assert SECRET in screen(dispatcher, incident, "log/") and "Quill" in screen(medic, incident, "log/")
    assert "No entry matches" in screen(medic, incident, "log/?text=Zebulon")
    seen = [
        screen(medic, incident, "log/"),
        screen(medic, incident, "messages/"),
        screen(observer, incident, "review/"),
    ]
    assert SECRET not in "".join(seen) + repr(observer.read(incident, "/journal")) + printed(
        incident, "ics-201"
    )
    assert "Quill" not in screen(medic, other, "messages/")
    assert SECRET in printed(incident, "incident-log")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ({"to": "@scene"}, "incident: Choose the incident"),
        ({"to": "@dispatch"}, "your own desk"),
        ({"to": "sfhg"}, "nobody called"),
        ({"to": "sfgh", "text": "x" * 501}, "500"),
    ],
)
def test_a_message_that_cannot_go_says_why(dispatcher, data, cause):
    assert cause in dispatcher.refusal("message.send", None, **{"text": "Hello", **data})


@pytest.mark.django_db(transaction=True)
def test_its_text_goes_with_the_incidents_identities(medic, dispatcher, incident):
    medic.send("message.send", incident, to="@dispatch", text=SECRET)
    medic.send("incident.close", incident)
    call_command("forget_identities", older_than=0)
    assert SECRET not in repr([*Entry.objects.values(), *Message.objects.values()])
    assert "The scene → Dispatch" in dispatcher.page("/messages/")
