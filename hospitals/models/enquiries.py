from django.db import models

from incidents.models import Incident
from triage.models import Patient


class Enquiry(models.Model):
    """A family's question. It stays out of the journal, which other roles read."""

    key = models.UUIDField(unique=True, help_text="Made with the form, so that two taps record one enquiry.")
    incident = models.ForeignKey(Incident, models.CASCADE, related_name="+")
    name = models.CharField(max_length=120, blank=True)
    age = models.FloatField(null=True)
    sex = models.CharField(max_length=10, blank=True)
    language = models.CharField(max_length=40, blank=True)
    description = models.TextField(blank=True)
    asker = models.CharField(max_length=120)
    relationship = models.CharField(max_length=40, blank=True)
    phone = models.CharField(max_length=40, blank=True)
    taken_by = models.CharField(max_length=120)
    taken_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)
    seen = models.JSONField(default=list, help_text="The marks of the candidates that someone has looked at.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Inquiry {self.pk}"

    def get_absolute_url(self) -> str:
        return f"/reunification/enquiries/{self.pk}/"


class Verdict(models.Model):
    """A person's word that a patient is, or is not, the one sought. Merges can leave several: the last stands."""

    enquiry = models.ForeignKey(Enquiry, models.CASCADE, related_name="verdicts")
    patient = models.ForeignKey(Patient, models.CASCADE, related_name="+")
    confirmed = models.BooleanField()
    name_digest = models.CharField(max_length=16, help_text="Tells whether the patient was renamed since.")
    by = models.CharField(max_length=120)
    at = models.DateTimeField()

    class Meta:
        ordering = ["id"]


class Call(models.Model):
    """One line in an enquiry's call log."""

    class Kind(models.TextChoices):
        NOTE = "note", "Note"
        CALLER = "caller", "Another caller"
        CALL_BACK = "call_back", "Call back"
        TOLD = "told", "Family told"

    key = models.UUIDField(unique=True, help_text="Made with the form, so that two taps record one line.")
    enquiry = models.ForeignKey(Enquiry, models.CASCADE, related_name="calls")
    kind = models.CharField(max_length=10, choices=Kind)
    text = models.TextField(blank=True)
    caller = models.CharField(max_length=120, blank=True)
    relationship = models.CharField(max_length=40, blank=True)
    phone = models.CharField(max_length=40, blank=True)
    due_at = models.DateTimeField(null=True)
    told_digest = models.CharField(
        max_length=16, blank=True, help_text="Tells whether what was told still holds."
    )
    ended_at = models.DateTimeField(
        null=True, help_text="A call-back was made, or any other line struck out."
    )
    ended_by = models.CharField(max_length=120, blank=True)
    by = models.CharField(max_length=120)
    at = models.DateTimeField()

    class Meta:
        ordering = ["id"]
