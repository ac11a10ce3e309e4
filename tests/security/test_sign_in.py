import re
from datetime import UTC, datetime
from io import StringIO
from types import SimpleNamespace

import pyotp
import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.utils import timezone

from incidents.accounts.creation import create_api_account
from incidents.models import ApiToken, SecondStep
from tests.mci.administration.test_manage_people import ACCOUNT, NEW_PASSWORD, invite, post, secret
from tests.security.conftest import Browser
from tests.support.program import PASSWORD


@pytest.fixture
def clock():
    with time_machine.travel(datetime(2031, 3, 4, 5, 6, 7, tzinfo=UTC), tick=False) as traveller:
        yield traveller


def app_offered_to(browser):
    key = re.search(r'id="key">([A-Z2-7 ]+)<', browser.get("/two-step/").text)[1]
    return lambda: pyotp.TOTP(key.replace(" ", "")).at(timezone.now())


@pytest.fixture
def enrolled(clock, dispatcher, browser_of):
    desk = browser_of(dispatcher)
    code = app_offered_to(desk)
    shown = desk.post("/two-step/", {"password": PASSWORD, "code": code()}).text
    clock.shift(30)
    return SimpleNamespace(desk=desk, code=code, recovery=re.findall(r"<li><code>([\w-]+)<", shown))


def give(browser, code):
    return browser.post("/sign-in/code/", {"code": code})


def test_a_lockout_holds_one_name_however_it_is_capitalised(medic, supervisor, browser_of):
    browser_of(medic)
    for name in ("medic", "Medic", "MEdic", "MEDic", "MEDIc", "MEDIC", "mEdic", "meDic"):
        Browser().sign_in(medic, "a wrong guess", username=name)
    assert Browser().sign_in(medic, username="medIc").status_code == 429
    assert browser_of(supervisor).signed_in


def test_turning_it_on_needs_the_password_and_a_code_and_ends_other_ways_in(dispatcher, browser_of):
    desk, other = browser_of(dispatcher), browser_of(dispatcher)
    token = Browser(headers={"Authorization": f"Bearer {ApiToken.issue(dispatcher.user)}"})
    code = app_offered_to(desk)
    assert "not your password" in desk.post("/two-step/", {"password": "no", "code": code()}).text
    assert "not right" in desk.post("/two-step/", {"password": PASSWORD, "code": "１２é"}).text
    assert other.signed_in and token.signed_in and not SecondStep.objects.exists()

    desk.post("/two-step/", {"password": PASSWORD, "code": code()})
    assert (desk.signed_in, other.signed_in, token.signed_in) == (True, False, False)


def test_the_password_alone_opens_nothing(enrolled, dispatcher):
    browser = Browser()
    assert browser.sign_in(dispatcher, next="/plan/").url == "/sign-in/code/"
    assert not browser.signed_in and browser.get("/plan/").status_code == 302
    assert give(browser, enrolled.code()).url == "/plan/"
    assert browser.signed_in


def test_a_code_alone_opens_nothing(enrolled, dispatcher, browser_of, clock):
    slow = browser_of(dispatcher)
    clock.shift(601)
    for browser in (Browser(), slow):
        assert give(browser, enrolled.code()).url == "/sign-in/"
        assert not browser.signed_in


def test_each_code_and_recovery_code_works_once(enrolled, dispatcher, browser_of):
    assert len(set(enrolled.recovery)) == 8
    assert enrolled.recovery[0].replace("-", "") not in str(SecondStep.objects.values().get())
    for code in (enrolled.code(), enrolled.recovery[0].upper()):
        first, second = browser_of(dispatcher), browser_of(dispatcher)
        give(first, code)
        give(second, code)
        assert (first.signed_in, second.signed_in) == (True, False)


def test_wrong_codes_pause_the_account_for_longer_each_time(enrolled, dispatcher, browser_of, clock):
    for number in range(5):
        give(browser_of(dispatcher, REMOTE_ADDR=f"192.0.2.{number}"), "wrong")
    browser = browser_of(dispatcher)
    assert "Try again in 1 minute." in give(browser, enrolled.code()).text
    clock.shift(61)
    give(browser, "wrong")
    assert "Try again in 2 minutes." in give(browser, enrolled.code()).text
    clock.shift(121)
    give(browser, enrolled.code())
    assert browser.signed_in


def test_a_reset_link_still_asks_for_the_code(enrolled, dispatcher, administrator):
    browser = Browser()
    browser.post(secret(post(administrator, f"people/{dispatcher.user.pk}/reset")), NEW_PASSWORD)
    assert not browser.signed_in
    give(browser, enrolled.code())
    assert browser.signed_in


def test_an_invitation_cannot_take_an_account_over(enrolled, administrator):
    browser = Browser()
    assert "already exists" in browser.post(invite(administrator), ACCOUNT | {"username": "Dispatcher"}).text
    assert not browser.signed_in


def test_a_token_opens_no_page(plan):
    browser = Browser(headers={"Authorization": f"Bearer {create_api_account(role='admin')}"})
    assert browser.signed_in and browser.get("/manage/people/").status_code == 302


def test_turning_it_off_needs_a_code_too(enrolled, dispatcher, browser_of):
    enrolled.desk.post("/two-step/", {"password": PASSWORD, "code": "wrong"})
    assert not browser_of(dispatcher).signed_in
    enrolled.desk.post("/two-step/", {"password": PASSWORD, "code": enrolled.code()})
    assert browser_of(dispatcher).signed_in


def test_an_administrator_turns_it_off_for_a_lost_phone(enrolled, dispatcher, administrator, browser_of):
    assert "Turn off two-step" in administrator.page(f"/manage/people/{dispatcher.user.pk}/")
    post(administrator, f"people/{dispatcher.user.pk}/end-two-step")
    assert browser_of(dispatcher).signed_in


@pytest.mark.parametrize(("options", "signed_in"), [([], False), (["--no-two-step"], True)])
def test_the_command_line_makes_a_reset_link(enrolled, options, signed_in):
    printed, browser = StringIO(), Browser()
    call_command("reset_link", "Dispatcher", *options, stdout=printed, stderr=StringIO())
    assert browser.post(printed.getvalue().strip(), NEW_PASSWORD).status_code == 302
    assert browser.signed_in == signed_in


def test_the_command_line_names_the_administrators(administrator):
    with pytest.raises(CommandError, match="The administrators are: administrator"):
        call_command("reset_link", "root")
