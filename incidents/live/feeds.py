"""Keeps watched panels current by following the journals.

Announcements only say "look now". What is stale comes from the journal itself, so a lost
announcement is made good by the next look, along the same path.
"""

import logging
from collections import defaultdict
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db import DatabaseError
from django.db.models import QuerySet

from incidents.access import Audience, incident_by_id
from incidents.journal.registry import COMMANDS
from incidents.live import patch
from incidents.live.registry import KEPT_UNTIL, PANELS, SHARED_TOPICS, Panel, Topic, render_panel
from incidents.models import County, Entry, Incident
from incidents.support.prepared import prepared

logger = logging.getLogger(__name__)

Heads = dict[UUID | None, int]
# Whatever its type, an entry that comes in after closing is listed for review, and may alert dispatch.
LATE_TOPICS: frozenset[Topic] = frozenset({"incident", "alerts"})
MOVED_TOPICS: frozenset[Topic] = frozenset({"hospitals", "units", "alerts"})
_NEWS = ("type", "after_close", "beds_unchanged", "patients_moved", "received_at")
BROKEN_PANEL = '<p class="notice" role="alert">This part of the screen could not be brought up to date.</p>'


@dataclass(frozen=True)
class Feed:
    """One panel as one audience sees it. County-wide panels have no incident."""

    incident: UUID | None
    address: str
    audience: Audience

    @classmethod
    def of(cls, incident: UUID | None, address: str, audience: Audience) -> "Feed":
        return cls(None if PANELS[address.partition(":")[0]].county_wide else incident, address, audience)

    @property
    def panel(self) -> Panel:
        return PANELS[self.address.partition(":")[0]]

    def is_stale(self, changed: dict[UUID | None, set[Topic]]) -> bool:
        reads = self.panel.reads
        return any(
            reads & (topics if self.incident in (None, journal) else topics & SHARED_TOPICS)
            for journal, topics in changed.items()
        )


class Feeds:
    def __init__(self) -> None:
        self.heads: Heads = {}
        # What each incident's screens are told that they have seen.
        self.seqs: Heads = {}
        self.parts: dict[Feed, list[str]] = {}
        self.incidents: dict[UUID, Incident] = {}
        self.drills: list[Incident] = []
        self._kept: dict[Any, Any] = {}
        # When the server received each entry that the last refresh found.
        self.news: list[datetime] = []

    def refresh(self, watched: Collection[Feed], everything: bool = False) -> dict[Feed, patch.Patch]:
        """Render each stale feed once, and return what changed in it. A failure changes nothing."""
        # Heads are read first, so a screen never claims to have seen more than it shows.
        heads: Heads = dict(_heads())
        heads[None] = max((seq for (seq,) in _county_head()), default=0)
        self.news = []
        changed = self._changed_topics(heads) if self.parts else {}
        named = {feed.incident for feed in watched if feed.incident}
        incidents = {key: incident.followed() for key in named for incident in incident_by_id(key)}
        # The screens of a merged incident show its survivor, so that nothing vanishes from under a finger.
        for named_id, shown in incidents.items():
            if shown.addressed_as and shown.pk in changed:
                changed[named_id] = changed.get(named_id, set()) | changed[shown.pk]
        stale = [feed for feed in watched if everything or feed not in self.parts or feed.is_stale(changed)]

        parts = {feed: self.parts.get(feed, []) for feed in watched}
        patches = {}
        topics = {topic for each in changed.values() for topic in each}
        kept = {} if everything or not self.parts else self._kept
        memo: dict[Any, Any] = {
            key: result for key, result in kept.items() if not KEPT_UNTIL[key[0]] & topics
        }
        for feed in stale:
            if feed.incident and feed.incident not in incidents:
                continue
            fresh = patch.split(_render(feed, incidents[feed.incident] if feed.incident else None, memo))
            if fresh != parts[feed]:
                patches[feed] = patch.diff(parts[feed], fresh)
                parts[feed] = fresh
        if everything or "incident" in topics or not self.parts:
            self.drills = list(Incident.objects.filter(drill=True, closed_at=None).only("clock"))
        self.heads, self.parts, self.incidents = heads, parts, incidents
        self._kept = {key: result for key, result in memo.items() if key[0] in KEPT_UNTIL}
        self.seqs = heads | {
            named_id: shown.numbered(heads[shown.pk])
            for named_id, shown in incidents.items()
            # Unless the merge came after the heads were read.
            if shown.addressed_as and heads.get(shown.pk, 0) >= shown.addressed_as.merge_hops[-1]["seq"]
        }
        return patches

    def _changed_topics(self, heads: Heads) -> dict[UUID | None, set[Topic]]:
        changed: dict[UUID | None, set[Topic]] = defaultdict(set)
        for journal, seq in heads.items():
            if seq != (last := self.heads.get(journal, 0)):
                entries = _entries(journal, last, seq) if journal else _county_entries(last, seq)
                for type_name, late, beds_unchanged, patients_moved, received_at in entries:
                    self.news.append(received_at)
                    changed[journal] |= COMMANDS[type_name].stale - (
                        SHARED_TOPICS if beds_unchanged else set()
                    )
                    if late:
                        changed[journal] |= LATE_TOPICS
                    if patients_moved:
                        changed[journal] |= MOVED_TOPICS
        return changed


@prepared
def _heads() -> QuerySet[Incident, Any]:
    return Incident.objects.order_by().values_list("id", "seq")


@prepared
def _county_head() -> QuerySet[County, Any]:
    return County.objects.values_list("seq")


@prepared
def _entries(journal: UUID, after: int, until: int) -> QuerySet[Entry, Any]:
    return Entry.objects.filter(incident=journal, seq__gt=after, seq__lte=until).values_list(*_NEWS)


@prepared
def _county_entries(after: int, until: int) -> QuerySet[Entry, Any]:
    return Entry.objects.filter(incident=None, seq__gt=after, seq__lte=until).values_list(*_NEWS)


def _render(feed: Feed, incident: Incident | None, memo: dict[Hashable, Any]) -> str:
    try:
        return render_panel(feed.address, incident, feed.audience, memo)
    except DatabaseError:
        raise
    except Exception:
        # One broken panel says so, and must not freeze every other board.
        logger.exception("Panel %s failed", feed.address.partition(":")[0])
        return BROKEN_PANEL
