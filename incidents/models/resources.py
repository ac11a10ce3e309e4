"""What an incident asks for, the supplies that it holds, and departures from normal care."""

from django.db import models

from incidents.models.incident import Incident

STRIKE_TEAM_AMBULANCES = 5


class ResourceRequest(models.Model):
    class Kind(models.TextChoices):
        ALS = "als", "ALS ambulance"
        BLS = "bls", "BLS ambulance"
        STRIKE_TEAM = "strike_team", "Strike team (5 ambulances and a leader)"
        BUS = "bus"
        AIRCRAFT = "aircraft"
        TRAILER = "trailer"
        PEOPLE = "people"
        SUPPLIES = "supplies"

    class Priority(models.TextChoices):
        URGENT = "urgent"
        ROUTINE = "routine"
        LOW = "low"

    class Status(models.TextChoices):
        ASKED = "asked"
        ORDERED = "ordered"
        EN_ROUTE = "en_route", "En route"
        ARRIVED = "arrived"
        CANCELLED = "cancelled", "Canceled"

    OUTSTANDING = (Status.ASKED, Status.ORDERED, Status.EN_ROUTE)

    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="resource_requests")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=12, choices=Kind)
    detail = models.CharField(max_length=120, blank=True)
    quantity = models.PositiveIntegerField()
    arrived = models.PositiveIntegerField(default=0)
    report_to = models.CharField(max_length=120, blank=True)
    priority = models.CharField(max_length=8, choices=Priority)
    status = models.CharField(max_length=10, choices=Status, default=Status.ASKED)
    provider = models.CharField(max_length=120, blank=True)
    authorised_by = models.CharField(max_length=120, blank=True, help_text="Set only for mutual aid.")
    mission_number = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["incident", "number"], name="one_request_per_number")]

    def __str__(self) -> str:
        detail = f", {self.detail}" if self.detail else ""
        return f"{self.quantity} × {self.get_kind_display()}{detail}"

    @property
    def outstanding(self) -> int:
        return self.quantity - self.arrived if self.status in self.OUTSTANDING else 0


class RequestStep(models.Model):
    request = models.ForeignKey(ResourceRequest, models.CASCADE, related_name="steps")
    status = models.CharField(max_length=10, choices=ResourceRequest.Status)
    quantity = models.PositiveIntegerField(null=True, help_text="How many arrived in this step.")
    at = models.DateTimeField()
    by = models.CharField(max_length=120)

    class Meta:
        ordering = ["at", "id"]


class SupplyMovement(models.Model):
    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="supply_movements")
    item = models.CharField(max_length=120, help_text="As first spelled in this incident.")
    change = models.IntegerField(help_text="Above zero for a receipt, below for an issue.")
    party = models.CharField(max_length=120, blank=True, help_text="Whom it came from or went to.")
    at = models.DateTimeField()
    by = models.CharField(max_length=120)

    class Meta:
        ordering = ["at"]

    @property
    def quantity(self) -> int:
        return abs(self.change)


class ModifiedResponse(models.Model):
    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="modified_responses")
    name = models.CharField(max_length=120)
    authorised_by = models.CharField(max_length=120)
    started_at = models.DateTimeField()
    recorded_by = models.CharField(max_length=120)
    ended_at = models.DateTimeField(null=True)
    ended_by = models.CharField(max_length=120, blank=True)

    class Meta:
        ordering = ["started_at"]
