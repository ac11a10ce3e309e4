"""An incident's commands, without end. Of ten patients, four stay on scene, three are en route and three arrive."""

from itertools import count

from incidents.plans.reader import read_plan
from tests.support.cast import command

CATEGORIES = [
    "immediate",
    "delayed",
    "minor",
    "minor",
    "delayed",
    "minor",
    "immediate",
    "minor",
    "delayed",
    "minor",
]
MOST_UNITS = 150


class Workload:
    def __init__(self, incident):
        self.incident, self.patients = incident, 0
        self._hospitals = [hospital.slug for hospital in read_plan("san-francisco").plan.hospitals]
        self._commands = self._forever()

    def __next__(self):
        return next(self._commands)

    def triage(self):
        self.patients += 1
        category = CATEGORIES[self.patients % len(CATEGORIES)]
        return command("patient.triage", self.incident, tag=f"T{self.patients}", category=category)

    def _forever(self):
        for load in count():
            tags = []
            for _ in range(10):
                yield (tagging := self.triage())
                tags.append(tagging["data"]["tag"])
            for tag in tags[::3]:
                yield command("patient.describe", self.incident, tag=tag, name=f"Fictional {tag}", age=40)
            for index, aboard in enumerate([tags[:3], tags[3:6]]):
                trip = 2 * load + index
                unit, hospital = f"Medic {trip % MOST_UNITS}", self._hospitals[trip % len(self._hospitals)]
                yield command("unit.check_in", self.incident, unit=unit, kind="als")
                yield command("trip.depart", self.incident, unit=unit, hospital=hospital, tags=aboard)
            yield command("hospital.receive", self.incident, hospital=hospital, tags=aboard)
