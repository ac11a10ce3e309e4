import re

import pytest
from django.test import Client

from incidents.models import AccountLink, User
from tests.support.cast import Person, ago

PASSWORD = "seven lamps at dusk"
ACCOUNT = {"name": "New medic", "username": "Newcomer", "password1": PASSWORD, "password2": PASSWORD}
NEW_PASSWORD = {"new_password1": PASSWORD, "new_password2": PASSWORD}


def stranger():
    return Client(SERVER_NAME="localhost")


def post(person, address, **data):
    return person.client.post(f"/manage/{address}/", data, follow=True).text


def secret(html):
    return re.search(r'id="secret" readonly value="([^"]+)"', html)[1]


def invite(administrator):
    return secret(post(administrator, "people/invite", name="New medic", role="responder"))


def edit(administrator, person, role, **data):
    return post(administrator, f"people/{person.user.pk}", name=person.user.name, role=role, **data)


def signed_in(client):
    return client.get("/api/v1/incidents").status_code == 200


def test_an_invitation_makes_one_account_with_the_role_given(administrator):
    link, browser = invite(administrator), stranger()
    assert link not in administrator.page("/manage/shown-once/")
    assert "already exists" in browser.post(link, ACCOUNT | {"username": "ADMINISTRATOR"}).text
    browser.post(link, ACCOUNT | {"role": "admin"})
    assert signed_in(browser)
    assert User.objects.get(username="newcomer").role == "responder"
    assert stranger().post(link, ACCOUNT | {"username": "second"}).status_code == 410


@pytest.mark.parametrize("fate", ["expired", "withdrawn", "its maker was demoted"])
def test_an_invitation_stops_working(administrator, fate):
    maker = Person("maker", "admin")
    link = invite(maker)
    assert stranger().get(link).status_code == 200
    if fate == "expired":
        AccountLink.objects.update(expires_at=ago(1))
    elif fate == "withdrawn":
        post(administrator, f"invitations/{AccountLink.objects.get().pk}/withdraw")
    else:
        edit(administrator, maker, "observer", is_active="on")
    assert stranger().post(link, ACCOUNT).status_code == 410


@pytest.mark.parametrize("address", ["people/invite", "api-accounts/add"])
def test_hospital_staff_need_a_hospital(administrator, address):
    post(administrator, "organisations/add", name="Fire", short_name="Fire", kind="field")
    for organisation in ("", "fire"):
        html = post(administrator, address, name="Nurse", role="hospital", organisation=organisation)
        assert html.count("need a hospital") == 1


def test_the_last_administrator_stays_even_beside_an_api_administrator(administrator):
    post(administrator, "api-accounts/add", name="Robot", role="admin")
    assert "last administrator" in edit(administrator, administrator, "admin")
    assert "last administrator" in edit(administrator, administrator, "dispatch", is_active="on")
    Person("second", "admin")
    assert "Saved" in edit(administrator, administrator, "dispatch", is_active="on")


def test_signing_out_everywhere_touches_nobody_else(administrator, medic, supervisor):
    post(administrator, f"people/{medic.user.pk}/sign-out")
    assert not signed_in(medic.client)
    assert signed_in(supervisor.client)


def test_reactivating_revives_no_old_session_or_link(administrator, medic):
    link = secret(post(administrator, f"people/{medic.user.pk}/reset"))
    edit(administrator, medic, "responder")
    edit(administrator, medic, "responder", is_active="on")
    assert User.objects.get(username="medic").is_active
    assert not signed_in(medic.client)
    assert stranger().get(link).status_code == 410


def test_only_the_newest_reset_link_works_and_only_once(administrator, medic):
    old, new = (secret(post(administrator, f"people/{medic.user.pk}/reset")) for _ in range(2))
    assert [stranger().post(link, NEW_PASSWORD).status_code for link in (old, new, new)] == [410, 302, 410]
    assert User.objects.get(username="medic").check_password(PASSWORD)
    assert not signed_in(medic.client)


def test_changing_a_password_needs_the_old_one(administrator):
    browser = stranger()
    browser.post(invite(administrator), ACCOUNT)
    change = {"new_password1": "another long phrase", "new_password2": "another long phrase"}
    assert "incorrectly" in browser.post("/password/", change | {"old_password": "wrong"}).text
    browser.post("/password/", change | {"old_password": PASSWORD})
    assert User.objects.get(username="newcomer").check_password("another long phrase")
    assert signed_in(browser)


def test_a_token_works_until_it_is_revoked(administrator):
    token = secret(post(administrator, "api-accounts/add", name="CAD", role="dispatch"))
    system = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {token}"})
    assert signed_in(system)
    post(administrator, f"api-accounts/{User.objects.get(name='CAD').pk}/revoke")
    assert not signed_in(system)


def test_guests_are_neither_listed_nor_edited(administrator, incident):
    guest = User.objects.create(username="guest", name="Visiting crew", role="responder", guest_of=incident)
    assert "Visiting crew" not in administrator.page("/manage/people/")
    assert administrator.client.get(f"/manage/people/{guest.pk}/").status_code == 404
