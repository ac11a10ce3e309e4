"""Counting before tagging: tallies, estimates, the uninjured, the stock of tags, and walking wounded."""

from typing import Annotated

from pydantic import Field

from incidents.access import FIELD
from incidents.journal.registry import STRIKE_OUT, Act, Command, Refusal, command
from incidents.support.fields import Count, Label, Slug, spoken_key
from incidents.support.wording import counted, listed
from triage.models import CountReport
from triage.record import record
from triage.rules.tags import is_stand_in
from triage.tags import patients_tagged

LARGEST_WALKING_GROUP = 100


class GroupReport(Command):
    group: Slug | None = Field(None, description="A medical group's key; left out, the first group.")

    def keep(self, act: Act, kind: str, line: str) -> str:
        """Store this report's figures, and finish its log line."""
        if self.group:
            group = act.incident.groups.filter(key=self.group).first()
            if group is None:
                raise Refusal("This incident has no such medical group.", field="group")
            line += f" in {group.name}"
        place = {"incident": act.incident, "group": self.group or "", "kind": kind}
        if CountReport.objects.filter(**place, at__gt=act.at).exists():
            act.warn("A later count stands.")
        CountReport.objects.create(**place, entry_id=act.id, figures=self.figures(), at=act.at)
        return line + "."

    def figures(self) -> dict[str, int]:
        return self.model_dump(exclude_none=True, exclude={"group"})


@command(
    "count.patients",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    subject="patients",
    on_forms="action",
    wording="Reported a count.",
)
class CountPatients(GroupReport):
    """Everyone found so far, tagged or not: by colour, or as one `estimate`. It replaces the group's last count."""

    immediate: Count | None = None
    delayed: Count | None = None
    minor: Count | None = None
    expectant: Count | None = None
    deceased: Count | None = None
    estimate: Count | None = None

    def apply(self, act: Act) -> str:
        figures = self.figures()
        if not figures:
            raise Refusal("Give a number for at least one color, or an estimate.")
        if self.estimate is None:
            line = "Counted " + listed([f"{n} {act.incident.plan.word(name)}" for name, n in figures.items()])
        elif len(figures) == 1:
            line = f"Estimated {counted(self.estimate, 'patient')}"
        else:
            raise Refusal("Give a tally by color or an estimate, not both.", field="estimate")
        return self.keep(act, CountReport.Kind.PATIENTS, line)


@command(
    "count.uninjured",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    subject="patients",
    wording="Reported a count.",
)
class CountUninjured(GroupReport):
    """People who were involved but are not patients."""

    people: Count

    def apply(self, act: Act) -> str:
        return self.keep(act, CountReport.Kind.UNINJURED, f"Counted {self.people} uninjured")


@command(
    "count.tags",
    senders=FIELD,
    stale=["patients"],
    guests=True,
    subject="patients",
    wording="Reported a count.",
)
class CountTags(GroupReport):
    """Paper tags handed out so far, and those handed back unused."""

    issued: Count
    returned: Count = 0

    def apply(self, act: Act) -> str:
        if self.returned > self.issued:
            raise Refusal(f"This is more than the {self.issued} issued.", field="returned")
        line = f"{counted(self.issued, 'tag')} issued and {self.returned} returned"
        return self.keep(act, CountReport.Kind.TAGS, line)


@command(
    "patient.triage_walking",
    senders=FIELD,
    stale=["patients", "hospitals"],
    guests=True,
    undo=STRIKE_OUT,
    subject="patients",
    wording="Tagged walking wounded: {patients}.",
)
class TriageWalking(Command):
    """A group of walking wounded: one Minor patient for each tag."""

    tags: Annotated[list[Label], Field(min_length=1, max_length=LARGEST_WALKING_GROUP)]

    def apply(self, act: Act) -> str:
        keys = [spoken_key(tag) for tag in self.tags if not is_stand_in(tag)]
        if len(set(keys)) < len(keys):
            raise Refusal("A tag is listed twice. Each person needs their own.", field="tags")
        patients = patients_tagged(act, self.tags)
        for patient in patients:
            if patient.category:
                act.warn(f"{patient.tag} was already triaged.")
            record(
                act,
                patient,
                "assessment",
                category="minor",
                protocol=None,
                findings={},
                computed=None,
                on_scene=True,
            )
        word = act.incident.plan.word("minor")
        return f"Tagged {len(self.tags)} walking wounded {word}: {listed(patients)}."
