from incidents.models import Role
from tests.support.cast import Person, declare


def step_shown(administrator):
    page = administrator.page("/")
    return (
        page.split('class="card" open><summary>')[1][0]
        if "first-steps" in page and " open><summary>" in page
        else None
    )


def test_home_leads_a_new_administrator_through_each_step_and_then_stops(administrator):
    assert step_shown(administrator) == "1"
    administrator.client.post("/manage/first-steps/", {"done": "plan"})
    assert step_shown(administrator) == "2"
    administrator.client.post("/manage/first-steps/", {"done": "hospitals"})
    Person("desk", Role.DISPATCH), Person("medic", Role.RESPONDER)
    assert "Still to invite: hospital." in administrator.page("/")
    Person("nurse", Role.HOSPITAL, "sfgh")
    assert step_shown(administrator) == "4"
    administrator.client.post("/drills/", {"scenario": "road-crash"})
    assert administrator.client.get("/").url == "/dispatch/"


def test_setting_up_never_stands_between_an_administrator_and_a_real_incident(administrator):
    declare(administrator)
    assert administrator.client.get("/").url == "/dispatch/"
