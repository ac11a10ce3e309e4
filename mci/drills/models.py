from functools import cached_property, lru_cache

from django.db import models

from incidents.models import Incident, PlanVersion
from mci.drills.casualties import Crew, Victim, crews_of, victims_of
from mci.drills.scenario import Scenario


class Drill(models.Model):
    """The script behind a drill that is played from a scenario."""

    incident = models.OneToOneField(Incident, models.CASCADE, primary_key=True, related_name="script")
    document = models.TextField(help_text="The scenario as it was when the drill began, in JSON.")
    seed = models.BigIntegerField()
    played_until = models.FloatField(default=-1, help_text="In minutes on the drill's clock.")
    next_step_at = models.DateTimeField(
        null=True, help_text="Real time. Empty while a terminal plays it fast."
    )

    @cached_property
    def _people(self) -> tuple[Scenario, list[Victim], list[Crew]]:
        return _cast_for(self.document, self.seed, self.incident.plan_version_id)

    @property
    def scenario(self) -> Scenario:
        return self._people[0]

    @property
    def victims(self) -> list[Victim]:
        return self._people[1]

    @property
    def crews(self) -> list[Crew]:
        return self._people[2]

    @property
    def minute(self) -> float:
        return (self.incident.now() - self.incident.declared_at).total_seconds() / 60


@lru_cache(maxsize=8)
def _cast_for(document: str, seed: int, plan: str) -> tuple[Scenario, list[Victim], list[Crew]]:
    scenario = Scenario.model_validate_json(document)
    return scenario, victims_of(scenario, seed, PlanVersion.plan(plan)), crews_of(scenario, seed)
