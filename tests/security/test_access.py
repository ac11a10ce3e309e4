"""Walks every route, file and panel as everyone, against the table in rules.py."""

import re
from copy import deepcopy
from functools import cache
from types import SimpleNamespace
from urllib.parse import urlencode
from uuid import uuid4

import pytest
from asgiref.sync import async_to_sync
from django.contrib.auth.models import AnonymousUser
from django.db import transaction
from django.http import Http404
from django.urls import URLResolver, get_resolver
from django.utils import timezone

from hospitals.models import Enquiry
from incidents.accounts.creation import create_api_account
from incidents.journal.registry import COMMANDS
from incidents.live.consumer import BoardConsumer
from incidents.live.registry import PANELS, render_panel
from incidents.live.viewers import SIGNED_OUT
from incidents.models import AccountLink, Incident, JoinCode, Organisation, Page, PagingGroup, Role, User
from incidents.plans.reader import read_plan
from mci.api import api
from mci.drills.models import Drill
from mci.drills.scenario import read_scenario
from mci.reports.exports import EXPORTS
from mci.reports.paperwork.catalogue import forms_of
from tests.incidents.test_guests import Visitor
from tests.security import rules
from tests.security.conftest import Browser
from tests.support.cast import Person, command
from tests.support.scene import PANEL_ARGUMENTS, SECRET_NAME, busy_scene
from tests.triage.test_photos import picture
from transport.models import CountyUnit

# The first marks every patient, and the second only one who was not sent to `hospital`.
ANYONES, NOT_OURS = SECRET_NAME.split()[0], "Quillfeather"
MAY_READ = {ANYONES: rules.SCENE | rules.OURS | rules.FAMILY, NOT_OURS: rules.SCENE | rules.FAMILY}
FREE_TEXT = ("name", "description", "complaint", "belongs_with", "effects", "found_where", "origin")
QUERY = {"tag": "A3", "tags": "A1", "unit": "Medic 2", "hospital": "sfgh"}
FORMS = forms_of(read_plan("san-francisco").plan)
# Each file that these routes serve has a rule of its own.
FILES = {
    "/exports/{name}": [f"/exports/{export.name}" for export in EXPORTS],
    "/paperwork/{name}.{kind}": [f"/paperwork/{name}.pdf" for name in ("packet", "review-packet", *FORMS)],
}


def patterns_in(resolver, prefix=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from patterns_in(entry, prefix + str(entry.pattern))
        else:
            yield re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", prefix + str(entry.pattern))


def every_route():
    operations = api.get_openapi_schema()["paths"]
    for pattern in dict.fromkeys(patterns_in(get_resolver())):
        for method in [f"{method.upper()} " for method in operations.get(f"/{pattern}", ())] or [""]:
            route = method + pattern.replace("incidents/{incident_id}", "{I}")
            ending = next((ending for ending in FILES if route.endswith(ending)), None)
            yield from (route.replace(ending, file) for file in FILES[ending]) if ending else [route]


@pytest.fixture
def world(administrator, dispatcher, supervisor, medic, charge_nurse, outsider, observer):
    scene = busy_scene(supervisor, dispatcher)
    for tag, mark in (("A1", f"{ANYONES} {NOT_OURS}"), ("A3", ANYONES)):
        scene.send("patient.describe", tag=tag, **dict.fromkeys(FREE_TEXT, mark))
    scene.send("patient.update_stay", tag="A4", hospital="sfgh", record_number=ANYONES)
    scene.send("log.note", text=f"The driver is {ANYONES} {NOT_OURS}")
    here, there = (
        JoinCode.objects.get(pk=supervisor.send("guest.make_code", incident)["id"])
        for incident in (scene.incident, scene.other_incident)
    )
    people = {
        "admin": administrator,
        "dispatch": dispatcher,
        "in_charge": supervisor,
        "responder": medic,
        "guest": Visitor(here, "Our guest"),
        "stranger": Visitor(there, "Their guest"),
        "hospital": charge_nurse,
        "other_hospital": outsider,
        "reunification": Person("reunification", Role.REUNIFICATION),
        "observer": observer,
        "nobody": SimpleNamespace(client=Browser(), user=AnonymousUser()),
    }
    assert set(people) == rules.PUBLIC
    rendered.cache_clear()
    return SimpleNamespace(scene=scene, people=people, code=here)


def parameters_in(world):
    """Real things for a route to name, by how the route begins. The last match stands."""
    incident, admin = world.scene.incident, world.people["admin"]
    photo, invitation = uuid4(), AccountLink(name="Invited", role=Role.RESPONDER)
    admin.client.put(f"/api/v1/incidents/{incident.id}/photos/{photo}?tag=A3", picture())
    create_api_account(role="dispatch")
    enquiry = Enquiry.objects.create(
        key=uuid4(), incident=incident, name=SECRET_NAME, taken_at=timezone.now()
    )
    return {
        "": {"I": f"incidents/{incident.id}", "incident_id": incident.id, "slug": "sfgh", "pk": 1}
        | {"secret": world.code.secret, "code_id": world.code.id, "key": "triage-leader", "name": "packet"}
        | {"photo_id": photo, "claim": uuid4(), "number": enquiry.pk},
        "PUT ": {"photo_id": uuid4()},
        "guides/": {"name": "triage"},
        "welcome/": {"key": invitation.issue(admin.user)},
        "manage/people/": {"pk": world.people["responder"].user.pk},
        "manage/api-accounts/": {"pk": User.objects.exclude(tokens=None).get().pk},
        "manage/paging/": {"pk": PagingGroup.objects.create(name="Everyone").pk},
        "manage/organisations/": {"pk": Organisation.objects.create(slug="fire", kind="field").pk},
        "manage/hospitals/{pk}": {"pk": "sfgh"},
        "manage/units/": {"pk": CountyUnit.objects.create(key="M1", call_sign="M1").pk},
    }


def visit(client, method, address):
    """Whether it got in, and what it was shown. Nothing that it did is kept."""
    body = {"PUT": picture(), "POST": '{"commands": []}' if "/api/" in address else ""}.get(method, "")
    cookies = deepcopy(client.cookies)
    with transaction.atomic():
        response = client.generic(method, address, body, query_params=QUERY)
        transaction.set_rollback(True)
    client.cookies = cookies
    if response.status_code == 405 and method == "GET":
        return visit(client, "POST", address)
    assert response.status_code < 500
    shown = response.getvalue().decode(errors="replace")
    to_sign_in = response.get("Location", "").startswith("/sign-in/")
    turned_away = response.status_code in (401, 403, 404, 405) or '"status": "refused"' in shown
    return not (turned_away or to_sign_in), shown


def identities_in(shown, who=None):
    return [mark for mark, readers in MAY_READ.items() if mark in shown and who not in readers]


def test_every_route_and_panel_has_a_rule():
    assert set(every_route()) == set(rules.ROUTES)
    assert set(PANELS) == set(rules.PANELS)


@cache
def rendered(address, incident, audience):
    """A panel depends only on these, so the many who share an audience need only one render."""
    return render_panel(address, incident, audience, {})


@pytest.mark.usefixtures("no_printing")
def test_routes_admit_exactly_those_in_their_rule(world, subtests, monkeypatch):
    monkeypatch.setattr("incidents.templating.render_panel", lambda *given: rendered(*given[:3]))
    parameters, named = parameters_in(world), set()
    for route, allowed in rules.ROUTES.items():
        values = {
            k: v for start, some in parameters.items() if route.startswith(start) for k, v in some.items()
        }
        method, _, path = route.rpartition(" ")
        with subtests.test(route), transaction.atomic():
            if "/drill/" in route:
                make_a_drill(world.scene.incident)
            admitted = set()
            for who, person in world.people.items():
                got_in, shown = visit(person.client, method or "GET", f"/{path.format(**values)}")
                assert not identities_in(shown, None if route == "wall/" else who), who
                admitted |= {who} if got_in else set()
                named |= {who} if ANYONES in shown else set()
            assert admitted == allowed
            transaction.set_rollback(True)
    assert named == MAY_READ[ANYONES]


def make_a_drill(incident):
    Incident.objects.filter(pk=incident.pk).update(drill=True)
    Drill.objects.create(incident=incident, seed=1, document=read_scenario("road-crash").model_dump_json())


def watch(user, **query):
    """What this socket is first sent, or None if it is refused."""
    socket, closings = BoardConsumer(), []
    socket.scope = {"user": user, "headers": [], "query_string": urlencode(query).encode()}
    if not user.is_authenticated:

        async def send(message):
            closings.append(message.get("code"))

        socket.base_send = send
        async_to_sync(socket.connect)()
        assert closings == [None, SIGNED_OUT]
        return None
    try:
        [feed] = socket._subscription_for(user).feeds
    except Http404:
        return None
    incident = Incident.objects.filter(pk=feed.incident).first()
    return rendered(feed.address, incident, feed.audience)


def test_panels_admit_exactly_those_in_their_rule(world, subtests):
    scene = world.scene
    for name, allowed in rules.PANELS.items():
        with subtests.test(name):
            address = f"{name}:{PANEL_ARGUMENTS[name](scene)}" if name in PANEL_ARGUMENTS else name
            query = {"panel": address} | ({} if PANELS[name].county_wide else {"incident": scene.incident.id})
            shown = {who: watch(person.user, **query) for who, person in world.people.items()}
            assert {who for who, html in shown.items() if html is not None} == allowed
            assert not [who for who, html in shown.items() if identities_in(html or "", who)]
            assert not identities_in(watch(scene.dispatcher.user, no_names=1, **query) or "")
            # Asking as a wall board must not open what was closed.
            for who in (rules.GUESTS | rules.HOSPITALS | rules.FAMILY) - allowed:
                assert watch(world.people[who].user, no_names=1, **query) is None, who


def test_those_who_only_watch_and_strangers_can_send_no_command(world):
    everything = [command(name, world.scene.incident) for name in COMMANDS]
    for who in ("observer", "reunification", "stranger"):
        for result in world.people[who].batch(*everything):
            assert re.search("may not send|no such incident", result["error"]), (who, result)


def test_no_page_sent_out_names_a_patient(supervisor, dispatcher):
    PagingGroup.objects.create(name="Everyone", levels=["1", "2"])
    scene = busy_scene(supervisor, dispatcher)
    scene.send("incident.set_level", level="2")
    scene.send("incident.close", reason=f"{ANYONES} went home")
    pages = list(Page.objects.values_list("title", "body"))
    assert len(pages) == 3 and not identities_in(str(pages))
