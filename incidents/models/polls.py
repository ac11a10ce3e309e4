from django.db import models

from incidents.models.incident import Incident


class Poll(models.Model):
    """One asking of every hospital. Real incidents share theirs; without an incident it is an everyday count."""

    incident = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="polls")
    at = models.DateTimeField()
