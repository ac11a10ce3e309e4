from typing import Any
from uuid import UUID, uuid4

from django.db import models

from hospitals.models import Hospital
from incidents.models import Incident, Organisation
from incidents.support.fields import spoken_key
from transport.rules.loading import Vehicle


class Unit(models.Model):
    """A vehicle working one incident."""

    class Kind(models.TextChoices):
        ALS = "als", "ALS"
        BLS = "bls", "BLS"
        AIR = "air", "Air"
        BUS = "bus", "Bus"
        POLICE = "police", "Police"
        PRIVATE = "private", "Private"
        OTHER = "other", "Other"

    class Status(models.TextChoices):
        REQUESTED = "requested"
        EN_ROUTE = "en_route", "En route"
        STAGED = "staged"
        LOADING = "loading"
        TRANSPORTING = "transporting"
        AT_HOSPITAL = "at_hospital", "At hospital"
        RETURNING = "returning"
        RELEASED = "released"

    COMING = ("requested", "en_route")

    id = models.UUIDField(primary_key=True, default=uuid4)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="units", db_index=False)
    key = models.CharField(max_length=120)
    call_sign = models.CharField(max_length=40)
    kind = models.CharField(max_length=8, choices=Kind, default=Kind.OTHER)
    agency = models.CharField(max_length=120, blank=True)
    status = models.CharField(max_length=14, choices=Status)
    status_at = models.DateTimeField()
    checked_in_at = models.DateTimeField(null=True)
    strike_team = models.CharField(max_length=40, blank=True)
    stretchers = models.PositiveSmallIntegerField(null=True)
    seats = models.PositiveSmallIntegerField(null=True)

    class Meta:
        ordering = ["status_at", "key"]
        constraints = [models.UniqueConstraint(fields=["incident", "key"], name="one_unit_per_call_sign")]
        indexes = [models.Index(fields=["key"])]

    def __str__(self) -> str:
        return self.call_sign

    @property
    def vehicle(self) -> Vehicle:
        return Vehicle(self.call_sign, self.kind, self.stretchers, self.seats)


class UnitMove(models.Model):
    """Its times in and out. A unit's status is its latest move."""

    unit = models.ForeignKey(Unit, models.CASCADE, related_name="moves")
    entry = models.UUIDField()
    status = models.CharField(max_length=14, choices=Unit.Status)
    at = models.DateTimeField()


class StandingTrips(models.Manager["Trip"]):
    def get_queryset(self) -> models.QuerySet["Trip"]:
        return super().get_queryset().filter(undone=False)


class Trip(models.Model):
    """One departure. Its id is its command's, and its patients carry that id."""

    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="trips")
    unit = models.ForeignKey(Unit, models.CASCADE, related_name="trips")
    hospital = models.ForeignKey(Hospital, models.PROTECT, related_name="+")
    origin = models.ForeignKey(
        Hospital, models.PROTECT, null=True, related_name="+", help_text="For a transfer."
    )
    tags = models.JSONField(default=list, help_text="As given when it left.")
    departed_at = models.DateTimeField()
    offloaded_at = models.DateTimeField(null=True)
    eta = models.DateTimeField(null=True)
    advised = models.JSONField(default=list, help_text="The hospitals that its sender was advised.")
    reason = models.CharField(max_length=120, blank=True)
    attendant = models.CharField(max_length=120, blank=True)
    authorised_by = models.CharField(max_length=120, blank=True)
    joins = models.UUIDField(
        null=True, help_text="An earlier departure, if the unit had not stopped since: they are one load."
    )
    rerouted_at = models.DateTimeField(null=True)
    kept_at = models.DateTimeField(
        null=True, help_text="When it was told to go on, despite its hospital's trouble."
    )
    undone = models.BooleanField(default=False)

    objects = StandingTrips()

    class Meta:
        ordering = ["departed_at"]

    @property
    def load(self) -> UUID:
        """The same for every departure that put people aboard together."""
        return self.joins or self.pk

    def whole_load(self) -> "models.QuerySet[Trip]":
        return Trip.objects.filter(models.Q(pk=self.load) | models.Q(joins=self.load), unit=self.unit_id)


class ProviderAnswer(models.Model):
    """How many units an ambulance provider last said were free: for real incidents together, or in one drill."""

    provider = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    drill = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="+")
    als = models.PositiveIntegerField()
    bls = models.PositiveIntegerField()
    answered_at = models.DateTimeField()
    answered_by = models.CharField(max_length=120)


class CountyUnit(models.Model):
    """A vehicle on the county's standing list, whether or not it is working an incident."""

    key = models.CharField(max_length=120, unique=True, editable=False)
    call_sign = models.CharField(max_length=40)
    kind = models.CharField(max_length=8, choices=Unit.Kind, default=Unit.Kind.ALS)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, blank=True, related_name="+")
    active = models.BooleanField(default=True)

    class Meta:
        ordering = ["-active", "key"]

    def __str__(self) -> str:
        return self.call_sign

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = spoken_key(self.call_sign)
        super().save(*args, **kwargs)
