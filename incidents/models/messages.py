from django.db import models

from incidents.models.incident import Incident


class Message(models.Model):
    """Its id is its entry's. `sender` and `to` are desks: see `incidents.queries.messages`. The text may name patients."""

    id = models.UUIDField(primary_key=True)
    incident = models.ForeignKey(Incident, models.CASCADE, null=True, related_name="messages")
    sender = models.CharField(max_length=60)
    to = models.CharField(max_length=60)
    text = models.TextField()
    sounds = models.BooleanField(default=False)
    by = models.CharField(max_length=120)
    at = models.DateTimeField()
    received_at = models.DateTimeField(db_index=True, help_text="On the real clock, even in a drill.")

    class Meta:
        ordering = ["-received_at", "id"]


class MessageReading(models.Model):
    message = models.ForeignKey(Message, models.CASCADE, related_name="readings")
    desk = models.CharField(max_length=60)
    by = models.CharField(max_length=120)
    at = models.DateTimeField()

    class Meta:
        ordering = ["at", "desk"]
        constraints = [models.UniqueConstraint(fields=["message", "desk"], name="one_reading_per_desk")]
