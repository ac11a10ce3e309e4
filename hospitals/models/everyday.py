"""What goes on between incidents."""

from django.db import models

from hospitals.models.hospital import Hospital


class EarlyArrival(models.Model):
    """A casualty who came in before anything was declared. The row goes when an incident takes them."""

    id = models.UUIDField(primary_key=True)
    hospital = models.ForeignKey(Hospital, models.PROTECT, related_name="+")
    tag = models.CharField(max_length=40)
    category = models.CharField(max_length=10, blank=True)
    came_by = models.CharField(max_length=10, blank=True)
    at = models.DateTimeField()
    bed_taken_at = models.DateTimeField()

    class Meta:
        ordering = ["at", "id"]


class RadioCheck(models.Model):
    """A hospital answers it by acknowledging its alert."""

    id = models.UUIDField(primary_key=True)
    due_at = models.DateTimeField()
    daily = models.BooleanField(default=False)
    alert = models.OneToOneField(
        "incidents.Alert", models.CASCADE, null=True, related_name="+", help_text="Once it has begun."
    )

    class Meta:
        ordering = ["due_at"]
