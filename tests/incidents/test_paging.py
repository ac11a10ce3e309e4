import logging
import subprocess
import sys
from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.utils import timezone

from incidents.models import Delivery, Entry, Page, PagingGroup
from incidents.paging import gateways, sending
from incidents.timers import sweep
from tests.support.cast import command, declare
from tests.support.gateways import SECRET, mail_server, webhook
from tests.support.servers import ROOT, eventually

threaded = pytest.mark.django_db(transaction=True)
UNUSED = f"json://127.0.0.1/{SECRET}"


@pytest.fixture
def hook(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with webhook() as server:
        yield server
    sending.finish_sending(60)


@pytest.fixture
def group(administrator):
    def add(name, *addresses, levels=("1",), **fields):
        form = {"name": name, "levels": levels, "add": "\n".join(addresses or [UNUSED]), **fields}
        response = administrator.client.post("/manage/paging/add/", form)
        assert response.status_code == 302, response.context["form"].errors
        return PagingGroup.objects.get(name=name)

    return add


def deliver(after=0):
    with time_machine.travel(timezone.now() + timedelta(seconds=after)):
        sweep()
        sending.finish_sending(60)


def heard(group):
    return list(group.pages.values_list("event", flat=True))


def test_a_group_is_paged_at_its_levels_and_then_kept_informed(group, supervisor):
    first, second, never = group("First"), group("Second", levels=["2"]), group("Never", levels=["3"])
    unsized = group("Unsized", levels=[PagingGroup.NO_LEVEL])
    incident = declare(supervisor, level="1")
    upgrade = command("incident.set_level", incident, level="2")
    supervisor.batch(upgrade, upgrade)
    supervisor.send("incident.set_level", incident, level="2")
    supervisor.send("incident.close", incident)
    supervisor.send("incident.set_level", incident, level="1")
    supervisor.send("incident.reopen", incident)
    assert heard(first) == ["Declared", "Level change", "Closed", "Reopened"]
    assert heard(second) == ["Level change", "Closed", "Reopened"]
    assert heard(never) == heard(unsized) == []
    declare(supervisor)
    assert heard(unsized) == ["Declared"]


def test_a_refused_close_pages_nobody(group, supervisor):
    duty, incident = group("Duty"), declare(supervisor, level="1")
    supervisor.send("patient.triage", incident, tag="A1", category="minor")
    supervisor.refusal("incident.close", incident)
    assert heard(duty) == ["Declared"]


def test_a_drill_pages_only_those_who_asked_or_whom_dispatch_names(group, supervisor, dispatcher):
    keen, other = group("Keen", drills="on"), group("Other")
    drill = declare(supervisor, level="1", drill=True)
    assert "may not send" in supervisor.refusal("page.send", drill, group=keen.pk)
    assert "not paged for drills" in dispatcher.refusal("page.send", drill, group=other.pk)
    dispatcher.send("page.send", drill, group=other.pk, even_for_drill=True)
    supervisor.send("incident.set_level", drill, level="2")
    supervisor.send("incident.cancel", drill)
    assert heard(keen) == ["Declared", "Level change", "Canceled"]
    assert heard(other) == ["Call-out", "Canceled"]
    assert all(
        page.title.startswith("DRILL") and page.body.startswith("DRILL") for page in Page.objects.all()
    )


def test_those_paged_for_a_merged_incident_hear_its_survivor_stand_down(group, supervisor, dispatcher):
    duty = group("Duty", levels=["2"])
    survivor, other = declare(supervisor, level="1"), declare(supervisor, level="2")
    dispatcher.send("incident.merge", survivor, other=str(other.pk))
    dispatcher.send("incident.close", survivor)
    assert heard(duty) == ["Declared", "Merged", "Closed"]
    assert duty.pages.filter(current=True).count() == 1


@threaded
def test_mail_has_local_time_no_patient_and_no_typed_headers(supervisor):
    with mail_server() as mailbox, time_machine.travel(datetime(2031, 7, 2, 6, 30, tzinfo=UTC)):
        supervisor.client.force_login(supervisor.user, "django.contrib.auth.backends.ModelBackend")
        PagingGroup.objects.create(name="Duty", levels=["1"]).addresses.create(url=mailbox.address())
        incident = declare(supervisor, name="Café <b>\r\nBcc: x@example.org", level="1")
        deliver()
        supervisor.send("patient.describe", incident, tag="A1", name="Zebulon Fictional")
        supervisor.send("incident.close", incident, reason="Zebulon Fictional walked home")
        deliver()
    (recipients, declared), (_, closed) = mailbox.received
    assert recipients == ["duty@example.org"] and declared["Bcc"] is None
    assert declared["Subject"] == f"MCI declared: {incident.current_level.name}"
    assert "Café <b> Bcc: x@example.org. Trauma. 23:30 PDT, 01 Jul." in declared.get_content()
    assert "stand down" in closed["Subject"] and "Zebulon" not in closed.get_content()


@threaded
def test_retries_back_off_fail_aloud_and_never_repeat_a_sent_page(group, hook, dispatcher, caplog):
    caplog.set_level(logging.DEBUG)
    duty = group("Duty", hook.address("good"), hook.address("failing"))
    incident = declare(dispatcher, level="1")
    deliver()
    assert "Retrying, 1 of 2 sent" in dispatcher.page("/dispatch/")
    deliver(after=-1)
    assert len(hook.titles("failing")) == 1
    for attempt in range(1, 7):
        deliver(after=130 * attempt)
    assert (len(hook.titles("good")), len(hook.titles("failing"))) == (1, 5)
    screen = dispatcher.page("/dispatch/")
    assert "Failed, 1 of 2 sent" in screen and "error 503" in screen and "Retry it, or phone them" in screen

    hook.failing.clear()
    dispatcher.send("page.retry", incident, page=duty.pages.get().pk)
    deliver()
    assert (len(hook.titles("good")), len(hook.titles("failing"))) == (1, 6)
    assert incident.entries.last().summary == "The page to Duty was sent."
    assert SECRET not in screen + caplog.text + str(list(Entry.objects.values()))


@threaded
def test_a_retried_call_out_never_follows_the_stand_down(group, hook, dispatcher):
    group("Duty", hook.address("failing"))
    incident = declare(dispatcher, level="1")
    deliver()
    dispatcher.send("incident.cancel", incident)
    deliver()
    assert "Retrying" in dispatcher.page("/dispatch/")
    hook.failing.clear()
    deliver(after=200)
    assert hook.titles("failing")[1:] == ["MCI canceled: stand down"] * 2


@threaded
def test_a_hanging_gateway_holds_up_nothing(group, hook, supervisor, monkeypatch):
    monkeypatch.setattr(gateways, "TIMEOUT_SECONDS", 600)
    stuck = group("A", *(f"{hook.address('hanging')}/{number}" for number in range(12)))
    group("B", hook.address("good"))
    incident = declare(supervisor, level="1")
    sweep()
    eventually(lambda: incident.entries.filter(type="page.report").exists(), "the other group's page")
    supervisor.send("patient.triage", incident, tag="A1", category="minor")
    sweep()
    assert stuck.pages.get().state == "sending"
    hook.release.set()
    sending.finish_sending(60)
    assert stuck.pages.get().state == "sent" and len(hook.titles("hanging")) == 12


@threaded
def test_a_gateway_that_never_answers_is_given_up_on(group, hook, supervisor, monkeypatch):
    monkeypatch.setattr(gateways, "TIMEOUT_SECONDS", 0.1)
    group("Duty", hook.address("hanging"))
    declare(supervisor, level="1")
    deliver()
    assert Delivery.objects.get().problem.startswith("No answer")


@threaded
def test_one_worker_wins_a_claim_and_a_dead_ones_lease_runs_out(group, hook, supervisor):
    group("Duty", hook.address("good"))
    declare(supervisor, level="1")
    ours, theirs = Delivery.objects.get(), Delivery.objects.get()
    assert (sending.claim(ours), sending.claim(theirs)) == (True, False)
    deliver()
    assert hook.received == []
    deliver(after=100)
    sending.record(ours, "A late failure")
    deliver(after=300)
    assert len(hook.received) == 1 and Page.objects.get().state == "sent"


@threaded
def test_a_page_is_held_back_after_a_long_outage(group, hook, supervisor):
    group("Duty", hook.address("good"))
    declare(supervisor, level="1")
    deliver(after=7200)
    assert hook.received == [] and Page.objects.get().state == "failed"


@threaded
def test_an_administrator_tests_and_replaces_an_address_without_seeing_it(
    group, hook, administrator, dispatcher
):
    duty = group("Duty", hook.address("failing"))
    edit = f"/manage/paging/{duty.pk}/"
    assert SECRET not in administrator.page(edit) and "Webhook at 127.0.0.1" in administrator.page(edit)
    administrator.client.post(edit, {"name": "Duty", "add": hook.address("good")})
    assert dispatcher.client.post(f"{edit}test/").status_code == 404
    administrator.client.post(f"{edit}test/")
    deliver()
    assert [(to, page["title"][:4]) for to, page in hook.received] == [("good", "TEST")]
    assert ">Sent<" in administrator.page("/manage/paging/")
    administrator.client.post(f"{edit}delete/")
    assert not PagingGroup.objects.exists()


MAIL = f"mailto://user:{SECRET}@127.0.0.1?from=mci@example.org"


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("duty@example.org", "Begin with the kind"),
        (f"https://127.0.0.1/{SECRET}", "write jsons://"),
        ("syslog://", "cannot go to this kind"),
        ("json://", "incomplete"),
        (f"twilio://{SECRET}", "incomplete"),
        (f"{UNUSED}?optional=yes", "option optional"),
        (f"{UNUSED}?{SECRET}=1", "-name=value"),
        (f"{MAIL}&pgppub=key.asc", "option pgppub"),
        (f"{MAIL}&to=nobody", "recipient"),
        (f"{MAIL}&to=a@example.org,b@example.org", "line of their own"),
        (f"{MAIL}&name=a%0Ab", "line breaks"),
    ],
)
def test_a_bad_address_is_refused_by_line_and_cause(administrator, address, cause):
    response = administrator.client.post(
        "/manage/paging/add/", {"name": "Duty", "add": f"{UNUSED}\n{address}"}
    )
    [error] = response.context["form"].errors["add"]
    assert error.startswith("Line 2:") and cause in error and SECRET.lower() not in error.lower()
    assert not PagingGroup.objects.exists()


def test_masks_keep_secrets_and_every_scheme_is_one_that_apprise_knows():
    assert gateways.masked(f"{MAIL}&to=duty@example.org") == "Email to dut•••@example.org"
    assert (
        gateways.masked(f"jsons://{SECRET}.example.org/a?+X-Key=b&-c=d") == "Webhook at •••.example.org/•••"
    )
    assert gateways.masked(f"twilio://AC{'a' * 32}:{'b' * 32}@14155550100/14155550123") == "Twilio to •••0123"
    assert [scheme for scheme in gateways.SCHEMES if scheme not in gateways.load().plugins.N_MGR] == []


def test_a_server_starts_without_importing_apprise():
    code = "import sys, mci.asgi, mci.urls, mci.tasks; sys.exit('apprise' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0
