"""A simulated scene and what is true of its hospitals. Its figures are its own, and not those that advice assumes."""

import random
from dataclasses import dataclass, field
from math import ceil, cos, radians, sin, tau

from hospitals.models import Hospital
from incidents.plans.levels import suggest_level
from tests.support.cast import declare
from transport.routes import minutes_to
from transport.rules.travel import travel_minutes

WEIGHTS = {"immediate": 8, "delayed": 3, "minor": 1}
SHARES = {"immediate": 0.2, "delayed": 0.3}
CHILDREN, BURNS = 0.15, 0.08
# Patients in care at once at an ordinary hospital, and how many times that others hold.
PLACES = {"immediate": 2.5, "delayed": 5, "minor": 7}
MAJOR, STANDBY = 1.8, 0.4
CARE_MINUTES = {"immediate": 50, "delayed": 55, "minor": 25}
# A transfer is this long in the arranging, and then the drive. These shares of patients turn out to need one.
TRANSFER_MINUTES = 55
NEED_A_CENTER = {None: 0.7, 4: 0.6, 3: 0.25}
NEED_A_SPECIALIST = {"immediate": 0.25, "delayed": 0.25, "minor": 0}
WALK_IN_SHARE, WALK_IN_MINUTE = 0.2, 15
PATIENTS_PER_AMBULANCE, TURNAROUND_MINUTES = 4, 15
# They come in four groups, this far apart.
AMBULANCE_GAP = 5
NEVER_ANSWER, ANSWER_LATE, ANSWER_WRONGLY = 0.2, 0.2, 0.25
KM_PER_DEGREE = 111.2


@dataclass(frozen=True)
class Casualty:
    tag: str = field(compare=False)
    category: str
    child: bool = False
    burned: bool = False

    @property
    def details(self):
        return ({"age": 7} if self.child else {}) | ({"injury": "burn"} if self.burned else {})


class World:
    def __init__(self, plan, person, size, seed):
        chance = random.Random(f"{size} {seed}")
        # The county has retired those that have no emergency department.
        Hospital.objects.exclude(doubt="").update(active=False)
        self.hospitals = {h.pk: h for h in Hospital.objects.filter(active=True).order_by("pk")}
        town = chance.choice([h for h in self.hospitals.values() if not h.out_of_county])
        away, bearing = chance.uniform(1, 8) / KM_PER_DEGREE, chance.uniform(0, tau)
        lat, lon = town.lat + away * cos(bearing), town.lon + away * sin(bearing) / cos(radians(town.lat))
        counts = {category: round(size * share) for category, share in SHARES.items()}
        counts["minor"] = size - sum(counts.values())
        level = suggest_level(plan, counted=size, immediate=counts["immediate"])
        self.incident = declare(person, lat=lat, lon=lon, **({"level": level.level.id} if level else {}))

        self.estimates = {slug: minutes_to(self.incident, h) for slug, h in self.hospitals.items()}
        self.minutes = {slug: minutes * chance.uniform(0.8, 1.4) for slug, minutes in self.estimates.items()}
        self.places = {
            (slug, category): max(1, round(usual * _size_of(h) * chance.uniform(0.5, 1.5)))
            for slug, h in self.hospitals.items()
            for category, usual in PLACES.items()
        }
        self.first_answers, self.boasts = {}, {}
        for slug in self.hospitals:
            luck = chance.random()
            if luck > NEVER_ANSWER:
                self.first_answers[slug] = chance.choice((20, 30)) if luck > 1 - ANSWER_LATE else 5
            self.boasts[slug] = chance.choice((0.5, 2)) if chance.random() < ANSWER_WRONGLY else 1

        everyone = [
            Casualty(f"{category}{n:03}", category, chance.random() < CHILDREN, chance.random() < BURNS)
            for category, number in counts.items()
            for n in range(number)
        ]
        walking = round(counts["minor"] * WALK_IN_SHARE)
        self.casualties, self.walk_ins = everyone[: size - walking], everyone[size - walking :]
        self.walk_in_hospital = self.fitting("minor")[0]
        self.weight = sum(WEIGHTS[each.category] for each in everyone)
        fleet = ceil(size / PATIENTS_PER_AMBULANCE)
        self.ambulances = [AMBULANCE_GAP * (n // ceil(fleet / 4)) for n in range(fleet)]

    def takes(self, slug, casualty):
        hospital = self.hospitals[slug]
        able = hospital.takes_immediate or casualty.category != "immediate"
        return able and (casualty.child or not hospital.pediatric_only)

    def fitting(self, category, *, centers=False):
        """For an adult, nearest first by the estimate."""
        found = [h for h in self.hospitals.values() if self.takes(h.pk, Casualty("", category))]
        return sorted((h.pk for h in found if h.trauma_level or not centers), key=self.estimates.get)

    def transfer(self, casualty, slug):
        """The minutes that they can expect to lose by being sent on from this hospital."""
        here, lost = self.hospitals[slug], 0

        def onward(is_right):
            drives = [
                travel_minutes(here.position, h.position) for h in self.hospitals.values() if is_right(h)
            ]
            return 0 if is_right(here) else TRANSFER_MINUTES + min(drives)

        def level(hospital):
            levels = (hospital.trauma_level, casualty.child and hospital.pediatric_trauma_level)
            return min(filter(None, levels), default=None)

        if casualty.category == "immediate":
            lost += NEED_A_CENTER.get(level(here), 0) * onward(lambda h: level(h) in (1, 2))
        for need, has_it in {"pediatric": casualty.child, "burn": casualty.burned}.items():
            if has_it:
                lost += NEED_A_SPECIALIST[casualty.category] * onward(lambda h, n=need: n in h.capabilities)
        return lost


def _size_of(hospital):
    if hospital.standby_department:
        return STANDBY
    return MAJOR if {hospital.trauma_level, hospital.pediatric_trauma_level} & {1, 2} else 1
