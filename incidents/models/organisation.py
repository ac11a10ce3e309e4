"""How a scene is organised: its groups, areas, positions and ticked checklists."""

from django.db import models

from incidents.models.incident import Incident
from incidents.models.people import User


class Group(models.Model):
    """A further medical group or site. The first has no row: its key is blank."""

    incident = models.ForeignKey(Incident, models.CASCADE, related_name="groups")
    key = models.SlugField(max_length=60)
    name = models.CharField(max_length=40)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["incident", "key"], name="one_group_per_key")]


class Area(models.Model):
    class Kind(models.TextChoices):
        COMMAND_POST = "command_post", "Command post"
        TRIAGE = "triage", "Triage"
        IMMEDIATE = "immediate", "Immediate treatment"
        DELAYED = "delayed", "Delayed treatment"
        MINOR = "minor", "Minor treatment"
        STAGING = "staging", "Staging"
        LOADING = "loading", "Loading"
        MORGUE = "morgue", "Morgue"
        HELISPOT = "helispot", "Helispot"
        COLLECTION_POINT = "collection_point", "Collection point"
        FIELD_TREATMENT_SITE = "field_treatment_site", "Field treatment site"
        SUPPLY = "supply", "Supply"
        REHAB = "rehab", "Rehab"

    incident = models.ForeignKey(Incident, models.CASCADE, related_name="areas")
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=40, blank=True, help_text="Tells apart two areas of one kind.")
    location = models.CharField(max_length=120)
    lat = models.FloatField(null=True)
    lon = models.FloatField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["incident", "kind", "name"], name="one_area_per_name")]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.name}".strip()


class Assignment(models.Model):
    """One person's tenure in one position."""

    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="assignments")
    position = models.CharField(max_length=30)
    group = models.CharField(max_length=60, blank=True, help_text="A group's key, or a hospital's slug.")
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="assignments")
    name = models.CharField(max_length=120)
    sole = models.BooleanField()
    given_by = models.CharField(max_length=120, blank=True)
    briefed = models.BooleanField(default=False)
    since = models.DateTimeField()
    until = models.DateTimeField(null=True)

    class Meta:
        ordering = ["since"]
        constraints = [
            models.UniqueConstraint(
                fields=["incident", "position", "group"],
                condition=models.Q(until=None, sole=True),
                name="one_holder_per_position",
            )
        ]


class Tick(models.Model):
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="ticks")
    checklist = models.CharField(max_length=120)
    item = models.CharField(max_length=120)
    by = models.CharField(max_length=120)
    at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["incident", "checklist", "item"], name="one_tick_per_item")
        ]
