from django.db import models

from incidents.models.incident import Incident


class Alert(models.Model):
    """It stays on a desk's screens until someone there acknowledges it, or its cause has gone."""

    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="alerts")
    seq = models.PositiveIntegerField()
    at = models.DateTimeField()
    text = models.TextField()
    desk = models.CharField(max_length=60, blank=True, help_text="Blank for dispatch and every hospital.")
    cause = models.CharField(max_length=100, blank=True, db_default="", default="")

    class Meta:
        ordering = ["at", "seq"]


class Acknowledgement(models.Model):
    alert = models.ForeignKey(Alert, models.CASCADE, related_name="acknowledgements")
    desk = models.CharField(max_length=60)
    at = models.DateTimeField()
    by = models.CharField(max_length=120)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["alert", "desk"], name="one_acknowledgement_per_desk")]
