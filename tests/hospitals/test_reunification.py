import re
from uuid import uuid4

import pytest

from hospitals.models import Enquiry
from incidents.models import Disclosure, Entry, Role
from tests.support.cast import Person, declare
from triage.models import Patient

REFER = "Refer this inquiry to the medical examiner"


class Desk(Person):
    def post(self, address, **data):
        response = self.client.post(address, data, follow=True)
        assert response.status_code == 200
        return response.content.decode()

    def search(self, incident, **data):
        return self.post("/reunification/search/", incident=incident.pk, **data)

    def enquire(self, incident, **data):
        said = {"name": "Peggy Fictional", "asker": "Quentin Madeup", "key": uuid4()} | data
        self.post("/reunification/enquiries/new/", incident=incident.pk, **said)
        return Enquiry.objects.get(key=said["key"]).get_absolute_url()

    def button(self, address, name):
        return {name: re.search(rf'name="{name}" value="([^"]+)"', self.page(address))[1]}

    def press(self, address, name):
        return self.post(f"{address}decide/", **self.button(address, name))


@pytest.fixture
def desk(plan):
    return Desk("desk", Role.REUNIFICATION)


@pytest.fixture
def margaret(supervisor, charge_nurse, incident):
    said = {"name": "Margaret Fictional", "age": 60, "identity_source": "belongings", "complaint": "Crushed"}
    supervisor.send("patient.describe", incident, tag="TAG-M", **said)
    charge_nurse.send("patient.arrive", incident, tag="TAG-M", hospital="sfgh")


def steady(html):
    return re.sub(r'(csrfmiddlewaretoken" value|name="key" value|data-now)="[^"]*"', "", html)


def test_only_the_role_gets_in_and_it_gets_nothing_else(desk, incident, margaret):
    address = desk.enquire(incident)
    assert "Peggy Fictional" in desk.page("/")
    for role in set(Role) - {Role.REUNIFICATION}:
        other = Person(role.value, role, "sfgh").client
        for path in ("/reunification/", "/reunification/search/", "/reunification/enquiries/new/", address):
            assert other.get(path).status_code == 404
        assert other.post(f"{address}edit/").status_code == other.post(f"{address}decide/").status_code == 404
        assert (other.get("/manage/disclosures/").status_code == 200) == (role == Role.ADMIN)
    for path in ("", "/patients", "/journal"):
        assert desk.client.get(f"/api/v1/incidents/{incident.pk}{path}").status_code == 404


def test_a_candidate_is_explained_confirmed_and_undone(desk, incident, margaret):
    entries = Entry.objects.count()
    address = desk.enquire(incident, age=62)
    screen = desk.page(address)
    for words in (
        "a nickname",
        "Age fits",
        "Belongings",
        "Identity not confirmed",
        "At San Francisco General",
    ):
        assert words in screen
    assert "Crushed" not in screen
    assert "Match confirmed by Desk" in desk.press(address, "confirm")
    assert "Matched" in desk.page("/")
    assert "Match confirmed" not in desk.press(address, "undo")
    assert "No candidate to offer" in desk.press(address, "rule_out")
    assert "Confirm match" in desk.press(address, "undo")
    assert Entry.objects.count() == entries


def test_a_new_name_raises_a_candidate_and_questions_a_match(desk, supervisor, incident):
    address = desk.enquire(incident, age=60)
    assert "No candidate yet" in desk.page("/")
    supervisor.send("patient.describe", incident, tag="A", age=58)
    assert "1 new candidate" in desk.page("/")
    desk.press(address, "rule_out")
    supervisor.send("patient.describe", incident, tag="A", name="Margaret Fictional")
    assert "1 new candidate" in desk.page("/")
    stale = desk.button(address, "confirm")
    desk.press(address, "confirm")
    supervisor.send("patient.describe", incident, tag="A", name="Someone Else")
    assert "Nothing was changed" in desk.post(f"{address}decide/", **stale)
    assert "Check the match again" in desk.page("/")


def test_real_incidents_are_searched_together_and_drills_alone(desk, supervisor, incident, margaret):
    other, drill = declare(supervisor, name="Fire"), declare(supervisor, name="Exercise", drill=True)
    supervisor.send("patient.describe", drill, tag="TAG-D", name="Margaret Fictional")
    real, practice = (desk.search(each, name="Margaret Fictional") for each in (other, drill))
    assert "TAG-M" in real and "TAG-D" not in real and "drill-band" not in real
    assert "TAG-D" in practice and "TAG-M" not in practice and "drill-band" in practice


@pytest.mark.parametrize("dies", [False, True])
def test_a_withheld_patient_looks_like_no_patient(desk, supervisor, charge_nurse, incident, dies):
    address = desk.enquire(incident)

    def screens():
        return [
            steady(s)
            for s in (desk.page("/"), desk.page(address), desk.search(incident, name="Meg Fictional"))
        ]

    before = screens()
    charge_nurse.send("patient.arrive", incident, tag="A", hospital="sfgh")
    charge_nurse.send("patient.describe", incident, tag="A", name="Margaret Fictional")
    stale = desk.button(address, "confirm")
    desk.press(address, "confirm")
    charge_nurse.send("patient.describe", incident, tag="A", do_not_disclose=True)
    if dies:
        supervisor.send("patient.triage", incident, tag="A", category="deceased")
    assert screens() == before
    answers = [steady(desk.post(f"{address}decide/", **said)) for said in (stale, {"confirm": "nobody"})]
    assert answers[0] == answers[1]
    assert "Do not disclose</span>" in charge_nurse.page(f"/incidents/{incident.pk}/patient/?tag=A")


@pytest.mark.parametrize("link", ["tag m", "Mother, Margaret Fictional", "mother (TAG-M)"])
def test_a_companion_does_not_give_a_hidden_patient_away(desk, supervisor, incident, margaret, link):
    supervisor.send("patient.describe", incident, tag="CHILD", age=6, belongs_with=link)
    assert "Belongs with" in desk.search(incident, age=6)
    supervisor.send("patient.describe", incident, tag="TAG-M", do_not_disclose=True)
    screen = desk.search(incident, age=6)
    assert "CHILD" in screen and "Belongs with" not in screen


@pytest.mark.parametrize("where", ["scene", "hospital"])
def test_a_death_is_referred_and_never_shown(desk, supervisor, incident, margaret, where):
    matched, waiting = desk.enquire(incident), desk.enquire(incident)
    desk.press(matched, "confirm")
    desk.post(f"{matched}decide/", close="")
    if where == "scene":
        supervisor.send("patient.triage", incident, tag="TAG-M", category="deceased")
    else:
        Patient.objects.update(disposition="died")
    for screen in (desk.page(matched), desk.page(waiting), desk.search(incident, name="Peggy Fictional")):
        assert REFER in screen
        assert not re.search("Margaret|TAG-M|General|Belongings", screen)
    assert desk.page("/").count("Refer to the medical examiner") == 2
    assert REFER not in desk.search(incident, age=60)


def test_a_match_follows_merged_patients_and_incidents(desk, supervisor, dispatcher, incident, margaret):
    other = declare(supervisor, name="Fire")
    supervisor.send("patient.describe", other, tag="TWIN", name="Peggy Fictional")
    address = desk.enquire(other)
    assert "TWIN" in desk.press(address, "confirm")
    dispatcher.send("incident.merge", incident, other=str(other.pk))
    supervisor.send("patient.merge", incident, tag="TAG-M", other_tag="TWIN")
    screen = desk.page(address)
    assert "Match confirmed" in screen and "At San Francisco General" in screen


def test_searches_and_views_are_logged_but_not_an_idle_poll(
    desk, administrator, supervisor, incident, margaret
):
    desk.search(incident, name="Meg Fictional")
    address = desk.enquire(incident)
    poll = re.search(r'hx-get="([^"]+)"', desk.page(address))[1]
    logged = Disclosure.objects.count()
    assert desk.client.get(poll).status_code == 204
    assert Disclosure.objects.count() == logged
    supervisor.send("patient.describe", incident, tag="TAG-M", language="Welsh")
    assert "Welsh" in desk.page(poll)
    assert Disclosure.objects.count() > logged
    log = administrator.page("/manage/disclosures/")
    for words in ("Desk (desk)", "name “Meg Fictional”", "Saw TAG-M in a search", "Saw TAG-M for inquiry"):
        assert words in log
    assert not re.search("Peggy|Quentin|Margaret", log)
    assert b"Meg" not in administrator.client.post("/manage/disclosures/", {"text": "tag-m"}).content


def test_bad_input_is_named_and_kept_and_two_taps_make_one_enquiry(desk, incident):
    assert "Give a name, an age or a description" in desk.search(incident)
    screen = desk.search(incident, name="<b>Ada", age="200", description="a\0")
    assert "less than or equal to 125" in screen and "Null characters" in screen and "&lt;b&gt;Ada" in screen
    key = uuid4()
    assert desk.enquire(incident, key=key) == desk.enquire(incident, key=key)
