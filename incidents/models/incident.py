from copy import copy
from datetime import datetime, timedelta

from django.db import models
from django.utils import timezone

from incidents.models.county import PlanVersion
from incidents.models.journal import Entry
from incidents.numbering import Numbering
from incidents.plans.schema import Level, Plan
from incidents.plans.vocabulary import DIVERSION_RULES, RING_DOWN_RULES

# A paused clock still creeps, so that entries made during the pause keep their order.
CREEP = 0.001


class Incident(models.Model):
    class Kind(models.TextChoices):
        TRAUMA = "trauma"
        MEDICAL = "medical"
        HAZMAT = "hazmat"
        MIXED = "mixed"

    id = models.UUIDField(primary_key=True)
    seq = models.PositiveIntegerField(default=0)
    plan_version = models.ForeignKey(PlanVersion, models.PROTECT)
    name = models.CharField(max_length=120)
    kind = models.CharField(max_length=8, choices=Kind)
    drill = models.BooleanField(default=False)
    level = models.CharField(max_length=30, blank=True)
    level_set_at = models.DateTimeField()
    lat = models.FloatField(null=True)
    lon = models.FloatField(null=True)
    estimated_patients = models.PositiveIntegerField(null=True)
    estimated_at_least = models.PositiveIntegerField(null=True)
    place = models.CharField(max_length=120, blank=True)
    hazards = models.CharField(max_length=120, blank=True)
    contaminant = models.CharField(max_length=120, blank=True)
    access = models.CharField(max_length=120, blank=True)
    egress = models.CharField(max_length=120, blank=True)
    triage_ends = models.CharField(max_length=40, blank=True, db_default="", default="")
    cad_number = models.CharField(max_length=40, blank=True)
    command_channel = models.CharField(max_length=40, blank=True)
    tactical_channel = models.CharField(max_length=40, blank=True)
    medical_channel = models.CharField(max_length=40, blank=True)
    unified_command = models.BooleanField(default=False)
    sized_up_at = models.JSONField(default=dict, help_text="When each size-up field was last set.")

    level_authorised_by = models.CharField(max_length=120, blank=True)
    state_level = models.CharField(max_length=30, blank=True)
    diversion_by_hand = models.CharField(max_length=20, blank=True)
    decider = models.CharField(
        max_length=5, blank=True, help_text="Who decides destinations, if set by hand."
    )
    decider_at = models.DateTimeField(null=True)
    travel_minutes = models.JSONField(default=dict, help_text="By hospital, where a person has said.")
    examiner_notified_at = models.DateTimeField(null=True)
    update_text = models.TextField(blank=True)
    update_at = models.DateTimeField(null=True)
    next_update_at = models.DateTimeField(null=True)

    clock = models.JSONField(
        default=list, help_text="A drill's changes of pace: real time, its own time, and speed."
    )
    players = models.JSONField(null=True, help_text="In a simulated drill, the parts that people play.")
    hospitals_playing = models.JSONField(
        default=list, help_text="Those that joined a drill without a script."
    )
    hospital_news = models.JSONField(
        default=dict, help_text="By hospital, the trouble that this incident's log last told of."
    )

    declared_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)
    close_reason = models.TextField(blank=True)
    poll_opened_at = models.DateTimeField(null=True)
    next_poll_at = models.DateTimeField(null=True)
    poll_late_at = models.DateTimeField(null=True)
    late_seq = models.PositiveIntegerField(default=0, help_text="The last entry that came in after closing.")
    reviewed_seq = models.PositiveIntegerField(default=0)

    merged_into = models.ForeignKey("self", models.CASCADE, null=True, related_name="absorbed")
    merge_hops = models.JSONField(default=list, help_text="Each merge on the way to `merged_into`.")
    distinct_from = models.JSONField(default=list, help_text="Incidents that dispatch says are other events.")

    # The merged incident that a caller named, when this one is answering for it.
    addressed_as: "Incident | None" = None

    class Meta:
        ordering = ["drill", "-declared_at"]

    def __str__(self) -> str:
        return self.name

    @property
    def plan(self) -> Plan:
        return PlanVersion.plan(self.plan_version_id)

    @property
    def current_level(self) -> Level | None:
        return self.plan.level(self.level)

    @property
    def diversion(self) -> str:
        return self.diversion_by_hand or (self.current_level.diversion if self.current_level else "honoured")

    @property
    def has_desk(self) -> bool:
        return bool(self.decider or (self.current_level and self.current_level.destinations != "scene"))

    @property
    def destinations(self) -> str:
        """Who decides them now: `scene`, `desk` or `desk_after_first_round`."""
        planned = self.current_level.destinations if self.current_level else "scene"
        return self.decider or ("scene" if planned == "desk_may_take_over" else planned)

    @property
    def estimate(self) -> str:
        low, high = self.estimated_at_least, self.estimated_patients
        return "" if high is None else f"{low} to {high}" if low and low != high else f"about {high}"

    @property
    def size_up(self) -> list[tuple[str, str]]:
        """What is known, labelled."""
        channels = {
            "command": self.command_channel,
            "tactical": self.tactical_channel,
            "medical": self.medical_channel,
        }
        facts = {
            "Type": self.get_kind_display(),
            "Place": self.place,
            "Estimate": self.estimate,
            "Hazards": self.hazards,
            "Contaminant": self.contaminant,
            "Access": self.access,
            "Egress": self.egress,
            "Triage should end": self.triage_ends,
            "CAD number": self.cad_number,
            "Channels": ", ".join(f"{use} {channel}" for use, channel in channels.items() if channel),
        }
        return [(label, value) for label, value in facts.items() if value]

    @property
    def standing_rules(self) -> list[str]:
        level = self.current_level
        rules = [DIVERSION_RULES[self.diversion] + (", set by hand" if self.diversion_by_hand else "")]
        if level and level.ring_downs:
            rules.append(RING_DOWN_RULES[level.ring_downs])
        if level and level.standard_of_care:
            rules.append(f"Standard of care: {level.standard_of_care}")
        if self.state_level:
            rules.append(f"State level {self.state_level}")
        return rules

    @property
    def has_late_work(self) -> bool:
        return self.late_seq > self.reviewed_seq

    def followed(self) -> "Incident":
        """The incident that carries this one on: itself, unless it was merged."""
        if self.merged_into is None:
            return self
        survivor = copy(self.merged_into)
        survivor.addressed_as = self
        return survivor

    @property
    def numbering(self) -> Numbering:
        """How the caller counts entries."""
        named = self.addressed_as or self
        return Numbering(str(named.pk), named.merge_hops)

    def numbered(self, seq: int) -> int:
        """One of this journal's entries, as the caller counts."""
        return self.numbering.number_of(self.pk, seq)

    @property
    def merge_entry(self) -> Entry:
        """The entry by which this incident was merged, with what was said of the clashes."""
        hop = self.merge_hops[0]
        return Entry.objects.get(incident=hop["into"], seq=hop["seq"])

    def history(self) -> models.QuerySet[Entry]:
        """Its own entries and those of every incident merged into it, newest first."""
        absorbed = list(self.absorbed.values_list("pk", flat=True))
        if not absorbed:
            return self.entries.order_by("-seq")
        entries = Entry.objects.filter(incident__in=[self.pk, *absorbed])
        return entries.order_by("-received_at", "-seq", "-id")

    def now(self) -> datetime:
        return self.time_at(timezone.now())

    def time_at(self, real: datetime) -> datetime:
        """The incident's clock. Everything about an incident reads the time through here."""
        for since, reading, speed in reversed(self.clock):
            if (elapsed := real - datetime.fromisoformat(since)) >= timedelta():
                return datetime.fromisoformat(reading) + elapsed * speed
        return min(real, datetime.fromisoformat(self.clock[0][1])) if self.clock else real

    @property
    def speed(self) -> float:
        return self.clock[-1][2] if self.clock else 1

    @property
    def paused(self) -> bool:
        return self.speed <= CREEP

    def set_speed(self, speed: float) -> None:
        real = timezone.now()
        self.clock = [*self.clock, [real.isoformat(), self.time_at(real).isoformat(), max(speed, CREEP)]]

    def stop_clock_at(self, reading: datetime) -> None:
        self.clock = [
            [self.clock[0][0] if self.clock else timezone.now().isoformat(), reading.isoformat(), 0]
        ]
