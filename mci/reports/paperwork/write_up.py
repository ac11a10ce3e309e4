"""What the record cannot know, and someone typed. The journal is its only store, so every version is kept."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from incidents.models import Incident

WRITE = "paperwork.write"
LONGEST = 20_000
PROSE = {
    "objectives": "Objectives",
    "narrative": "Narrative",
    "lessons": "Lessons",
    "procedures": "Special medical procedures",
}
LABELS = PROSE | {"prepared_by": "Prepared by", "prepared_as": "Position or title"}


@dataclass(frozen=True)
class Version:
    field: str
    text: str
    by: str
    at: datetime

    @property
    def label(self) -> str:
        return LABELS[self.field]


@dataclass(frozen=True)
class WriteUp:
    texts: dict[str, str]
    # Newest first.
    replaced: list[Version]


def write_up_of(incident: Incident) -> WriteUp:
    """Field by field, the last saved stands. After a merge both incidents' texts do, until someone saves again."""
    hops = dict(incident.absorbed.values_list("pk", "merge_hops"))
    standing: dict[str, dict[object, Version]] = defaultdict(dict)
    replaced = []
    for entry in incident.history().filter(type=WRITE).reverse():
        here = str(entry.incident_id)
        merged_in = [
            journal
            for journal, path in hops.items()
            if any(hop["into"] == here and hop["seq"] < entry.seq for hop in path)
        ]
        for field, text in entry.data.items():
            versions = standing[field]
            replaced += [versions.pop(each) for each in (entry.incident_id, *merged_in) if each in versions]
            if text := (text or "").strip():
                versions[entry.incident_id] = Version(field, text, entry.actor_name, entry.at)
    texts = {
        field: ("\n\n" if field in PROSE else ", ").join(version.text for version in standing[field].values())
        for field in LABELS
    }
    return WriteUp(texts, [version for version in reversed(replaced) if version.field in PROSE])
