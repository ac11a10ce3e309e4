"""How long destination advice takes: the pure function, and then with its reads from a scratch database."""

import random
import time
from collections import Counter

from django.utils import timezone

from hospitals.models import Hospital, Report
from hospitals.rules.capacity import Beds
from incidents.plans.reader import read_plan
from incidents.plans.vocabulary import BED_CATEGORIES
from mci.administration.installation import activate_plan
from tests.bench.figures import percentile, report
from tests.bench.scratch import scratch_database
from tests.support.cast import MARKET_STREET, Person, declare
from transport.distribution import advice_for
from transport.rules.advice import place
from transport.rules.choices import Profile, Site, Waiting
from triage.models import Patient
from triage.rules.condition import is_child, is_trauma, needs_of

HOSPITALS, REPEATS, TARGET_MS = 60, 15, 200
SPECIALTIES = ("burn", "obstetric", "microsurgery")


def someone(chance):
    category = chance.choices(BED_CATEGORIES, (2, 3, 5))[0]
    details = {"age": chance.randrange(90), "medical": chance.random() < 0.3}
    details["needs"] = [need for need in (*SPECIALTIES, "trauma_center") if chance.random() < 0.1]
    return category, details


def varied_patients(chance, number):
    patients = []
    for n in range(number):
        category, details = someone(chance)
        needs, hazmat = needs_of(category, details, "mixed"), chance.random() < 0.15
        profile = Profile(category, is_trauma(details, "mixed"), needs, is_child(details), hazmat)
        family = f"F{chance.randrange(40)}" if chance.random() < 0.1 else ""
        patients.append(Waiting(f"T{n}", profile, chance.random() < 0.01, family))
    return sorted(patients, key=lambda patient: BED_CATEGORIES.index(patient.profile.category))


def varied_sites(chance, most_beds):
    """Each has the plan's two beds and an answer of its own. With `most_beds` None, none has a count."""

    def beds():
        offered = (Beds((category,), chance.randint(0, most_beds)) for category in BED_CATEGORIES)
        return (Beds(tuple(BED_CATEGORIES), 2, from_plan=True), *offered)

    return [
        Site(
            f"h{n}",
            f"Hospital {n}",
            beds=beds() if most_beds else None,
            ground_minutes=chance.uniform(4, 90),
            air_minutes=chance.uniform(14, 40) if n % 4 == 0 else None,
            trauma_center=n % 5 == 0,
            child_trauma_center=n % 15 == 0,
            capabilities=frozenset(c for c in (*SPECIALTIES, "decontamination") if chance.random() < 0.25),
            pediatric_only=n % 30 == 7,
            takes_immediate=n % 12 != 11,
            out_of_county=n >= 40,
        )
        for n in range(HOSPITALS)
    ]


def timed(measure, work, under=None):
    work()
    delays = []
    for _ in range(REPEATS):
        began = time.perf_counter()
        work()
        delays.append(1000 * (time.perf_counter() - began))
    report(f"{measure}, median of {REPEATS}", percentile(delays, 0.5), "ms", under=under)


def run():
    chance, file = random.Random(1), read_plan("san-francisco")
    patients, rules = varied_patients(chance, 1000), file.plan.distribution
    kinds = len(Counter(patient.profile for patient in patients))
    print(f"place: 1,000 patients of {kinds} kinds over {HOSPITALS} hospitals")
    for name, most_beds in {"beds to spare": 24, "too few beds": 6, "no bed counts": None}.items():
        sites = varied_sites(chance, most_beds)
        timed(f"place, {name}", lambda sites=sites: place(patients, sites, rules), TARGET_MS)
    with scratch_database():
        activate_plan(file)
        on_a_database(chance)


def on_a_database(chance):
    now = timezone.now()
    for n in range(HOSPITALS - Hospital.objects.count()):
        Hospital.objects.create(
            slug=f"h{n}",
            short_name=f"Hospital {n}",
            trauma_level=None if n % 5 else 2,
            capabilities=[each for each in SPECIALTIES if chance.random() < 0.25],
            **{axis: at + chance.uniform(-0.4, 0.4) for axis, at in MARKET_STREET.items()},
        )
    Report.objects.bulk_create(
        Report(hospital=hospital, answered_at=now, beds={c: chance.randint(0, 24) for c in BED_CATEGORIES})
        for hospital in Hospital.objects.all()
    )
    medic = Person("medic", "responder")
    for number in (200, 2000):
        incident = declare(medic, kind="mixed")
        Patient.objects.bulk_create(
            Patient(incident=incident, tag=f"T{n}", found_at=now, category=category, details=details)
            for n, (category, details) in enumerate(someone(chance) for _ in range(number))
        )
        assert len(advice_for(incident)) == number
        timed(f"advice_for, {number:,} waiting, {HOSPITALS} hospitals", lambda i=incident: advice_for(i))
