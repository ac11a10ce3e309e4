from django.db import models

from hospitals.models.hospital import Hospital
from hospitals.vocabulary import Diversion
from incidents.models import Incident


class Report(models.Model):
    """What a hospital last said about itself: for real incidents together, or within one drill."""

    hospital = models.ForeignKey(Hospital, models.CASCADE, related_name="reports")
    drill = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="+")

    status = models.CharField(max_length=20, choices=Hospital.Status, default=Hospital.Status.OPEN)
    status_at = models.DateTimeField(null=True)
    status_by = models.CharField(max_length=120, blank=True)
    status_reason = models.CharField(max_length=120, blank=True, db_default="", default="")
    diversion_type = models.CharField(max_length=12, choices=Diversion, blank=True, db_default="", default="")
    diversion_until = models.DateTimeField(null=True)

    surge_plan = models.BooleanField(default=False)
    decontamination = models.BooleanField(default=False)
    flags_at = models.DateTimeField(null=True)
    flags_by = models.CharField(max_length=120, blank=True)

    bed_types = models.JSONField(default=dict)
    beds = models.JSONField(default=dict, help_text="How many more it could take, by category.")
    overloaded_past = models.JSONField(
        default=dict, help_text="For each category that was overloaded and answered 0: how many it can hold."
    )
    answered_at = models.DateTimeField(null=True)
    answered_by = models.CharField(max_length=120, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["hospital", "drill"], name="one_report_per_drill"),
            models.UniqueConstraint(
                fields=["hospital"], condition=models.Q(drill=None), name="one_real_report"
            ),
        ]
