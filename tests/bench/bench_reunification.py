"""The reunification screens at 2,000 patients, through Django's test client on a scratch database."""

import random
import time
from uuid import uuid4

from django.db import connection
from django.utils import timezone

from hospitals.models import Enquiry
from hospitals.rules.nicknames import NICKNAMES
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from tests.bench.figures import percentile, report
from tests.support.cast import Person, declare
from triage.models import Patient

SYLLABLES = ["ba", "ker", "lo", "min", "son", "gar", "ti", "nez", "wu", "ro", "vich", "el", "da", "shi"]
COLOURS = ["red", "blue", "black", "grey", "green", "white", "brown", "yellow"]
THINGS = ["jacket", "jeans", "hair", "scarf", "boots", "dress", "shirt", "hat", "backpack", "glasses"]


def someone(chance):
    name = f"{chance.choice(sorted(NICKNAMES))} {''.join(chance.sample(SYLLABLES, 3))}"
    looks = ", ".join(f"{chance.choice(COLOURS)} {thing}" for thing in chance.sample(THINGS, 2))
    return name, {"age": chance.randrange(90), "sex": chance.choice(["female", "male"]), "description": looks}


def timed(measure, requests):
    delays = []
    for request in requests:
        began = time.perf_counter()
        assert request().status_code == 200
        delays.append(1000 * (time.perf_counter() - began))
    report(f"{measure}, median of {len(delays)}", percentile(delays, 0.5), "ms")


def run():
    original = connection.settings_dict["NAME"]
    connection.creation.create_test_db(verbosity=0, serialize=False)
    try:
        measure()
    finally:
        connection.creation.destroy_test_db(original, verbosity=0)


def measure():
    activate_plan(read_plan("san-francisco"))
    incident, desk = declare(Person("medic", "responder")), Person("desk", "reunification").client
    chance, now = random.Random(1), timezone.now()
    people = [someone(chance) for _ in range(2000)]
    Patient.objects.bulk_create(
        Patient(incident=incident, tag=f"T{n}", found_at=now, name=name if n % 4 else "", details=details)
        for n, (name, details) in enumerate(people)
    )
    searches = [{"incident": incident.pk, "name": name[:-1], **details} for name, details in people[:20]]
    timed(
        "A search of 2,000 patients", [lambda s=s: desk.post("/reunification/search/", s) for s in searches]
    )
    Enquiry.objects.bulk_create(
        Enquiry(key=uuid4(), incident=incident, name=name, asker="Drill", taken_at=now, **details)
        for name, details in people[:200]
    )
    timed("The list of 200 open enquiries", [lambda: desk.get("/reunification/")] * 5)
