from django.db import models

from incidents.models import Incident


class Forgetting(models.Model):
    """That an incident's identities were removed. Not a journal entry, which would stretch its replay to today."""

    incident = models.ForeignKey(Incident, models.CASCADE, related_name="forgettings")
    seq = models.PositiveIntegerField(
        help_text="The journal's length then. A later entry makes it due again."
    )
    at = models.DateTimeField(auto_now_add=True)
    by = models.CharField(max_length=280)

    class Meta:
        ordering = ["-at"]


# The model keeps its released label and table.
Deidentification = Forgetting
