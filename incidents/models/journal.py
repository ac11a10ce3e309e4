from django.db import models

from incidents.models.people import User


class Entry(models.Model):
    """One applied command. Without an incident it belongs to the county journal."""

    FORMAT_VERSION = 1

    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(
        "incidents.Incident", models.CASCADE, null=True, related_name="entries", db_index=False
    )
    seq = models.PositiveIntegerField()
    version = models.PositiveSmallIntegerField(default=FORMAT_VERSION)
    type = models.CharField(max_length=60)
    data = models.JSONField()
    fingerprint = models.CharField(max_length=64)
    actor = models.ForeignKey(User, models.RESTRICT, null=True, related_name="+")
    actor_name = models.CharField(max_length=120)
    device = models.CharField(max_length=64, blank=True)
    sent_to = models.UUIDField(
        null=True, help_text="The merged incident that was named, by which `seen` counts."
    )
    seen = models.PositiveIntegerField(null=True)
    position = models.JSONField(null=True, help_text="The device's lat, lon and accuracy in metres.")
    device_at = models.DateTimeField(null=True)
    received_at = models.DateTimeField()
    clock_error = models.DurationField(null=True)
    at = models.DateTimeField(help_text="The corrected time, on the incident's clock.")
    summary = models.TextField()
    warnings = models.JSONField(default=list)
    after_close = models.BooleanField(default=False)
    beds_unchanged = models.BooleanField(default=False, help_text="So no hospital panel became stale.")
    patients_moved = models.BooleanField(default=False, help_text="It changed who is expected where.")
    hospital = models.CharField(max_length=60, blank=True, help_text="If it was made in a hospital's role.")

    class Meta:
        ordering = ["seq"]
        constraints = [
            models.UniqueConstraint(fields=["incident", "seq"], name="one_entry_per_seq"),
            models.UniqueConstraint(
                fields=["seq"], condition=models.Q(incident=None), name="one_county_entry_per_seq"
            ),
        ]
        indexes = [
            models.Index(fields=["device", "received_at"]),
            models.Index(fields=["incident", "type"]),
        ]
