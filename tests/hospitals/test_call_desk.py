from datetime import timedelta
from uuid import uuid4

import pytest
import time_machine
from django.utils import timezone

from hospitals.models import Call
from incidents.models import Disclosure, Role
from tests.hospitals.test_reunification import REFER, Desk


@pytest.fixture
def desk(plan):
    return Desk("desk", Role.REUNIFICATION)


def log(desk, address, kind, **said):
    return desk.post(address, **{"key": uuid4(), "kind": kind, **said})


def test_a_promised_call_comes_first_when_due_and_outlasts_closing(desk, incident):
    desk.enquire(incident, name="First Fictional")
    address, key = desk.enquire(incident, name="Second Madeup"), uuid4()
    for _ in range(2):
        log(desk, address, "call_back", minutes=30, key=key)
    desk.post(f"{address}decide/", close="")
    with time_machine.travel(timezone.now() + timedelta(minutes=31)):
        page = desk.page("/")
        assert Call.objects.count() == 1 and page.index("Call back now") < page.index("First Fictional")
        desk.press(address, "end")
        assert "Call back now" not in desk.page("/")


def test_a_note_that_lacks_its_part_keeps_what_was_typed(desk, incident):
    page = log(desk, desk.enquire(incident), "caller", text="Her aunt, in Reno")
    assert (
        "Give this caller&#x27;s name" in page and "Her aunt, in Reno" in page and not Call.objects.exists()
    )


def test_a_second_caller_joins_the_first_enquiry(desk, incident):
    first = desk.enquire(incident, age=60)
    desk.enquire(incident, age=9, asker="Stranger Madeup")
    second = desk.enquire(incident, name="Margaret Fictional", age=61, asker="Rita Madeup", phone="555-0199")
    assert "Stranger" not in desk.page(second)
    desk.press(second, "join")
    assert all(words in desk.page(first) for words in ("2 callers", "Rita Madeup", "tel:555-0199"))


def test_a_family_is_told_again_when_the_patient_moves(desk, dispatcher, incident):
    dispatcher.send("patient.describe", incident, tag="A", name="Margaret Fictional")
    dispatcher.send("patient.arrive", incident, tag="A", hospital="sfgh")
    address = desk.enquire(incident)
    assert "(415) 206-8000" in desk.press(address, "confirm") and "Family not told yet" in desk.page("/")
    log(desk, address, "told", caller="Quentin")
    desk.post(f"{address}decide/", close="")
    assert "Changed since" not in desk.page("/")
    dispatcher.send("trip.transfer", incident, origin="sfgh", hospital="ucsf", unit="T1", tags=["A"])
    assert "Changed since the family was told" in desk.page("/")


def test_the_unnamed_and_children_alone_are_listed_but_never_the_dead_or_withheld(desk, medic, incident):
    people = {
        "NAMELESS": {"description": "Red scarf"},
        "DOE": {"name": "John Doe"},
        "ALONE": {"name": "Ada Fictional", "age": 7},
        "WITH-MUM": {"name": "Bo Fictional", "age": 7, "belongs_with": "MUM"},
        "MUM": {"name": "Cy Fictional", "age": 30},
        "PARTED": {"name": "Di Fictional", "age": 9, "belongs_with": "MUM"},
        "HIDDEN": {"age": 5, "do_not_disclose": True},
        "DEAD": {"age": 5},
    }
    for tag, details in people.items():
        medic.send("patient.describe", incident, tag=tag, **details)
    medic.send("patient.triage", incident, tag="DEAD", category="deceased")
    medic.send("trip.depart", incident, unit="M1", hospital="sfgh", tags=["PARTED"])
    children, _, unnamed = desk.page("/reunification/unclaimed/").partition("<h2>Not identified")
    assert [tag for tag in people if f">{tag} ·" in children] == ["ALONE", "PARTED"]
    assert [tag for tag in people if f">{tag} ·" in unnamed] == ["NAMELESS", "DOE"]
    assert "NAMELESS" in Disclosure.objects.get().detail


@pytest.mark.parametrize(("age", "referred"), [(25, False), (52, True), (None, True)])
def test_a_dead_namesake_of_another_generation_is_no_referral(desk, medic, incident, age, referred):
    medic.send("patient.triage", incident, tag="D", category="deceased")
    medic.send("patient.describe", incident, tag="D", name="John Smith", age=61)
    assert (REFER in desk.search(incident, name="Jon Smith", age=age or "")) == referred


def test_a_promise_keeps_its_caller_when_enquiries_are_joined(desk, incident):
    first = desk.enquire(incident, age=60)
    second = desk.enquire(incident, name="Margaret Fictional", age=61, asker="Rita Madeup", phone="555-0199")
    log(desk, second, "call_back", minutes=30)
    desk.press(second, "join")
    assert Call.objects.filter(kind="call_back").values_list("caller", "phone").get() == (
        "Rita Madeup",
        "555-0199",
    )
    assert "Say which of them" in log(desk, first, "told")
    log(desk, first, "told", caller="Rita Madeup")
    assert "1 of the callers told" in desk.page(first)
