from copy import copy
from urllib.parse import urlencode
from uuid import UUID, uuid4

from django.db import models

from incidents.models import Entry, Incident, Organisation
from triage.rules.condition import is_contaminated

MERGED, VOID = "merged", "void"
# Raise it when the same facts would give another row. Stored patients are then derived afresh on upgrading.
RULES_VERSION = 1
FLAGGED = models.Q(conflict=True) | models.Q(worsened=True)


class StandingPatients(models.Manager["Patient"]):
    def get_queryset(self) -> models.QuerySet["Patient"]:
        return super().get_queryset().exclude(status__in=[MERGED, VOID])


class Patient(models.Model):
    """The present state of a patient. `triage.record` derives all of it from their facts.

    Every tag starts a record. Records found to be one person are merged into the earliest, and keep their own facts.
    """

    class Status(models.TextChoices):
        ON_SCENE = "on_scene", "On scene"
        EN_ROUTE = "en_route", "En route"
        ARRIVED = "arrived", "Arrived"
        RELEASED = "released", "Released"

    id = models.UUIDField(primary_key=True, default=uuid4)
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="patients", db_index=False)
    tag = models.CharField(max_length=40, help_text="The first tag, which stays the patient's number.")
    tag_order = models.CharField(max_length=120, blank=True, help_text="So that T2 sorts before T10.")
    rules_version = models.PositiveSmallIntegerField(default=RULES_VERSION)
    found_at = models.DateTimeField()
    updated_seq = models.PositiveIntegerField(default=0)

    category = models.CharField(max_length=10, blank=True)
    conflict = models.BooleanField(default=False)
    question = models.CharField(max_length=10, blank=True, help_text="What the conflict is about.")
    death_disputed = models.BooleanField(default=False)
    triaged_at = models.DateTimeField(null=True)
    retriage_due_at = models.DateTimeField(null=True)
    overdue = models.BooleanField(default=False)

    worsened = models.BooleanField(default=False)
    priority = models.PositiveSmallIntegerField(default=0, help_text="Within a category, higher goes first.")
    ready = models.BooleanField(default=False)
    area = models.CharField(max_length=24, blank=True)
    site = models.CharField(max_length=60, blank=True, help_text="The medical group's key.")
    tourniquet_at = models.DateTimeField(null=True)

    status = models.CharField(max_length=10, choices=Status, default=Status.ON_SCENE)
    hospital = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+", db_index=False)
    assigned = models.ForeignKey(
        Organisation, models.PROTECT, null=True, related_name="+", help_text="A reserved bed."
    )
    asked_at = models.DateTimeField(null=True, help_text="When the scene asked for a destination.")
    bed_taken_at = models.DateTimeField(null=True)
    trip_id = models.UUIDField(null=True, db_index=True)
    unit = models.CharField(max_length=40, blank=True)
    departed_at = models.DateTimeField(null=True)
    eta = models.DateTimeField(null=True)
    arrived_at = models.DateTimeField(null=True)
    missing = models.BooleanField(default=False, help_text="Their unit arrived without them.")
    disposition = models.CharField(max_length=12, blank=True)
    stay = models.JSONField(default=dict, help_text="What their present hospital has recorded.")
    needs_trauma_center = models.BooleanField(default=False, help_text="Recorded, and not merely presumed.")
    distinct_from = models.JSONField(default=list)

    name = models.CharField(max_length=120, blank=True)
    search_name = models.TextField(blank=True)
    details = models.JSONField(default=dict)

    merged_into = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    merged_records = models.JSONField(default=list)
    related_records = models.JSONField(default=list, help_text="Those that have to be derived with this one.")
    other_tags = models.JSONField(default=list)

    objects = StandingPatients()
    records = models.Manager["Patient"]()

    # Which of a merged patient's records a command named, so that undoing the merge sends its facts back there.
    addressed_as: UUID | None = None

    class Meta:
        ordering = ["found_at", "tag_order"]
        indexes = [
            models.Index(fields=["incident", "status", "category", "found_at"]),
            models.Index(fields=["incident", "updated_seq", "id"]),
            models.Index(fields=["incident", "retriage_due_at"]),
            # What a board counts on every push is answered from these alone.
            models.Index(fields=["incident", "hospital", "assigned", "status", "category", "disposition"]),
            models.Index(fields=["hospital", "bed_taken_at", "incident", "status", "category"]),
            models.Index(fields=["incident", "status", "missing", "eta", "departed_at"]),
            models.Index(
                fields=["incident", "site", "category", "status"],
                condition=models.Q(overdue=True),
                name="overdue_patients",
            ),
            models.Index(
                fields=["incident", "status"], condition=models.Q(missing=True), name="missing_patients"
            ),
            models.Index(
                fields=["incident"], condition=models.Q(disposition="died"), name="died_in_hospital"
            ),
            models.Index(fields=["incident", "updated_seq"], condition=FLAGGED, name="flagged_patients"),
            models.Index(
                fields=["incident", "status", "category"],
                condition=models.Q(conflict=True),
                name="patients_in_question",
            ),
        ]
        constraints = [
            models.CheckConstraint(
                name="travelling_patients_have_a_hospital",
                condition=~models.Q(status__in=["en_route", "arrived"]) | models.Q(hospital__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return self.tag

    def get_absolute_url(self) -> str:
        return f"/incidents/{self.incident_id}/patient/?{urlencode({'tag': self.tag})}"

    @property
    def awaits_tag(self) -> bool:
        """They were sent by count, and nobody has yet said which tag they wear."""
        return bool(self.details.get("by_count")) and not self.merged_records

    @property
    def contaminated(self) -> bool:
        return is_contaminated(self.details)


class DisputedPlace(models.Model):
    """Another hospital that has or expects a patient while a question is open, and who it takes them to be."""

    patient = models.ForeignKey(Patient, models.CASCADE, related_name="disputed_places")
    hospital = models.ForeignKey(Organisation, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Patient.Status)
    bed_taken_at = models.DateTimeField(null=True)
    trip_id = models.UUIDField(null=True)
    unit = models.CharField(max_length=40, blank=True)
    departed_at = models.DateTimeField(null=True)
    eta = models.DateTimeField(null=True)
    arrived_at = models.DateTimeField(null=True)
    disposition = models.CharField(max_length=12, blank=True)
    stay = models.JSONField(default=dict)
    name = models.CharField(max_length=120, blank=True)
    details = models.JSONField(default=dict)

    def as_patient(self, patient: Patient | None = None) -> Patient:
        """The patient as this place lists them. Never to be saved."""
        shown = copy(patient or self.patient)
        for field in self._meta.concrete_fields:
            if field.name not in ("id", "patient"):
                setattr(shown, field.attname, getattr(self, field.attname))
        shown.missing, shown.retriage_due_at, shown.overdue = False, None, False
        return shown


class Tag(models.Model):
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=120)
    core = models.CharField(max_length=120, blank=True, help_text="For finding near matches.")
    text = models.CharField(max_length=40)
    patient = models.ForeignKey(Patient, models.CASCADE, related_name="tags")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["incident", "key"], name="one_patient_per_tag")]
        indexes = [models.Index(fields=["incident", "core"])]


class FormerTag(models.Model):
    """A tag that was corrected, or moved to another incident. A tablet without a signal goes on using it."""

    incident = models.ForeignKey(Incident, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=120)
    patient = models.ForeignKey(Patient, models.CASCADE, related_name="+")
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="+")

    class Meta:
        indexes = [models.Index(fields=["incident", "key"])]


class PatientFact(models.Model):
    """An assessment, a movement or a detail: the stored form of `triage.rules.facts.Fact`."""

    patient = models.ForeignKey(Patient, models.CASCADE, related_name="facts")
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="facts")
    kind = models.CharField(max_length=20)
    data = models.JSONField()
    at = models.DateTimeField()
    recorded_at = models.DateTimeField()
    author = models.CharField(max_length=110)
    hospital = models.CharField(max_length=60, blank=True, help_text="If a hospital's staff entered it.")
    entered_for = models.UUIDField(
        null=True, help_text="The record that was named, if a split made it another's."
    )
    # Each journal counts for itself, and a merge brings facts from several together.
    journal = models.UUIDField()
    seq = models.PositiveIntegerField()
    seen_in = models.UUIDField()
    seen = models.PositiveIntegerField(null=True)
    void = models.BooleanField(default=False)
