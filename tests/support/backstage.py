"""Runs beside a real installation, on its database, so that making an account takes no start-up.

Reads one `[function, arguments]` a line and answers in JSON; see `Installation.backstage`.
"""

import json
import os
import sys
import traceback
from collections import Counter
from datetime import timedelta
from functools import cache
from uuid import uuid4

import django
from django.contrib.auth import get_user_model
from django.contrib.auth.hashers import make_password
from django.db import connection
from django.test import Client
from django.utils import timezone

PASSWORD = "plainly a test password"


@cache
def _password_hash():
    return make_password(PASSWORD)


def account(role, hospital):
    from incidents.access import BACKEND
    from incidents.models import ApiToken

    user = get_user_model().objects.create(
        username=f"{role}-{uuid4().hex[:8]}",
        name=f"Test {role}",
        role=role,
        organisation_id=hospital,
        password=_password_hash(),
    )
    client = Client()
    client.force_login(user, BACKEND)
    return {
        "username": user.username,
        "password": PASSWORD,
        "session": client.session.session_key,
        "token": ApiToken.issue(user),
    }


def change_account(username, **fields):
    return get_user_model().objects.filter(username=username).update(**fields)


def send(token, commands):
    """On a laptop nothing carries this process's announcements, so the server is not told."""
    client = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {token}"})
    return client.post("/api/v1/commands", {"commands": commands}, "application/json").json()["results"]


def get(username, paths):
    """Each address's status, and its JSON if it has any."""
    from incidents.access import BACKEND

    client = Client(SERVER_NAME="localhost")
    client.force_login(get_user_model().objects.get(username=username), BACKEND)
    responses = map(client.get, paths)
    return [
        (r.status_code, r.json() if r["Content-Type"].startswith("application/json") else None)
        for r in responses
    ]


def start_drill(scenario, speed):
    from mci.drills import director
    from mci.drills.scenario import read_scenario

    drill = director.start(read_scenario(scenario), seed=1)
    director.go_live(drill, speed)
    return str(drill.pk)


def drill_minute(drill, end_lease):
    from mci.drills.models import Drill

    if end_lease:
        Drill.objects.filter(pk=drill).update(next_step_at=timezone.now())
    return Drill.objects.get(pk=drill).played_until


def age_the_sweep():
    """As if timers had been stopped for a minute, and the hub's periodic refresh had come round."""
    from incidents.live.announce import announce
    from incidents.models import Sweep

    Sweep.objects.update(ran_at=timezone.now() - timedelta(minutes=1))
    announce("everything")


def render(username, incident, panels):
    from incidents.access import audience_of, incident_for
    from incidents.live.registry import render_panel

    user = get_user_model().objects.get(username=username)
    within = incident and incident_for(user, incident)
    return {address: render_panel(address, within, audience_of(user), {}) for address in panels}


def assessments_by_people(incident):
    """How many each tag has."""
    from triage.models import PatientFact

    facts = PatientFact.objects.filter(entry__incident=incident, entry__type="patient.triage")
    return Counter(
        tag.upper() for tag in facts.exclude(entry__actor=None).values_list("entry__data__tag", flat=True)
    )


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "mci.settings"
    django.setup()
    for line in sys.stdin:
        function, arguments = json.loads(line)
        try:
            answer = {"value": globals()[function](**arguments)}
        except Exception:
            answer = {"error": traceback.format_exc()}
        # The database may be restarted before the next call.
        connection.close()
        print(json.dumps(answer), flush=True)
