"""The measures as the page shows them: each a finding, a chart and its figures."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import accumulate
from statistics import median
from zoneinfo import ZoneInfo

from incidents.plans.vocabulary import CATEGORIES
from incidents.support.wording import counted, listed
from mci.reports.review import distribution, times
from mci.reports.review.beds import HospitalLoad
from mci.reports.review.charts import Axis, Bar, BarChart, StepChart, bar_chart, stacked, step_chart
from mci.reports.review.history import MINUTE, History
from mci.reports.review.replay import Board, board_at

STAGES = ("found", "departed", "arrived")
SHORTEST_SPAN = 10
TABLE_ROWS = 16
NOTHING = "–"


@dataclass(frozen=True)
class Table:
    caption: str
    head: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass(frozen=True)
class Section:
    title: str
    finding: str
    method: str = ""
    key: dict[str, str] = field(default_factory=dict)
    steps: Sequence[StepChart] = ()
    bars: BarChart | None = None
    tables: Sequence[Table] = ()


def duration(minutes: float | None) -> str:
    return NOTHING if minutes is None else f"{round(minutes, 1 if abs(minutes) < 10 else None):g} min"


def ratio(load: HospitalLoad) -> str:
    return f"{load.sent}/{'?' if load.can_take is None else load.can_take}"


class Sections:
    def __init__(self, history: History, boards: list[Board]) -> None:
        self.history, self.boards, self.plan = history, boards, history.incident.plan
        self.flows = times.flows(history)
        # The charts end with the last movement, so that a disposition entered next day does not flatten them.
        moments = [at for flow in self.flows for stage in STAGES for at in getattr(flow, stage)[-1:]]
        moments += [trip.departed_at for trip in history.trips[-1:]]
        span = max([SHORTEST_SPAN, *(history.minute_of(at) + 1 for at in moments)])
        self.time = Axis.of_minutes(span)
        self.until = min(self.time.top, history.last_minute + 1)
        last = min(self.time.top, history.last_minute)
        self.samples = sorted({*range(0, last, Axis.of_minutes(span, parts=TABLE_ROWS).step), last})

    def all(self) -> list[Section]:
        return [
            self.flow(),
            self.load(),
            self.departures(),
            self.retriage(),
            self.polls(),
            self.offloads(),
            self.agreement(),
            self.advice(),
        ]

    def clock(self, minute: int) -> str:
        moment = self.history.time_of(minute).astimezone(ZoneInfo(self.plan.time_zone))
        return f"{moment.day} {moment:%b %H:%M}" if self.time.top >= 1440 else f"{moment:%H:%M}"

    def flow(self) -> Section:
        title = "Found, departed and arrived"
        if not self.flows:
            return Section(title, "No patients are recorded. The curves begin with the first tag.")
        everyone = [sorted(at for flow in self.flows for at in getattr(flow, stage)) for stage in STAGES]
        groups = {"": everyone} | {f.category: [f.found, f.departed, f.arrived] for f in self.flows}
        names = {category: self.plan.word(category) if category else "All patients" for category in groups}
        totals = {
            category: ", ".join(
                f"{len(moments)} {stage}" for stage, moments in zip(STAGES, lists, strict=True)
            )
            for category, lists in groups.items()
        }
        charts = [
            step_chart(
                names[category],
                f"{names[category]} over time: {totals[category]}.",
                dict(zip(("dotted", "dashed", "solid"), map(self._running_total, lists), strict=True)),
                time=self.time,
                until=self.until,
                clock=self.clock,
                category=category,
                note=totals[category],
            )
            for category, lists in groups.items()
        ]
        rows = [
            [
                self.clock(minute),
                *(
                    " / ".join(
                        str(bisect_left(moments, self.history.time_of(minute + 1))) for moments in lists
                    )
                    for lists in groups.values()
                ),
            ]
            for minute in self.samples
        ]
        return Section(
            title,
            f"{totals['']}.",
            "Each patient counts under the field's category as they left. Someone who came by themselves arrives without departing.",
            {"dotted": "Found", "dashed": "Departed", "solid": "Arrived"},
            steps=charts,
            tables=[
                Table(
                    "Found / departed / arrived, by the end of each minute", ["Time", *names.values()], rows
                )
            ],
        )

    def _running_total(self, moments: list[datetime]) -> dict[int, int]:
        counts = Counter(map(self.history.minute_of, moments))
        return {0: 0} | dict(zip(counts, accumulate(counts.values()), strict=True))

    def load(self) -> Section:
        title, shares = "Load against capacity", distribution.shares(self.history, self.boards)
        if not shares:
            return Section(title, "No hospital has been sent a patient.")
        boards = [board for board in self.boards if board.minute <= self.time.top]
        charts = []
        for share in shares:
            loads = {board.minute: board.hospitals[share.hospital.pk] for board in boards}
            note = f"{share.sent} sent" + (f", up to {share.most_over} over" if share.most_over else "")
            lines: dict[str, dict[int, int | None]] = {
                "dotted": {minute: load.can_take for minute, load in loads.items()},
                "solid": {minute: load.sent for minute, load in loads.items()},
            }
            name = str(share.hospital)
            charts.append(
                step_chart(
                    name,
                    f"{name} over time: {note}.",
                    lines,
                    time=self.time,
                    until=self.until,
                    clock=self.clock,
                    note=note,
                )
            )
        over = [share.hospital for share in shares if share.most_over]
        summary = [
            [
                s.hospital,
                s.sent,
                "Not known" if s.can_take is None else s.can_take,
                s.most_over,
                s.minutes_over,
            ]
            for s in shares
        ]
        marks = sorted({min(minute, self.samples[-1]) for minute in self.time.marks})
        series = [
            [s.hospital, *(ratio(board_at(self.boards, minute).hospitals[s.hospital.pk]) for minute in marks)]
            for s in shares
        ]
        return Section(
            title,
            f"{counted(len(shares), 'hospital')} took patients. "
            + (f"{listed(over, 4)} went over capacity." if over else "None went over capacity."),
            "What a hospital could take is the plan's beds and its answer at the time, less other incidents' patients.",
            {"dotted": "Could take", "solid": "Sent"},
            steps=charts,
            tables=[
                Table("At the end", ["Hospital", "Sent", "Could take", "Most over", "Minutes over"], summary),
                Table("Sent / could take", ["Hospital", *map(self.clock, marks)], series),
            ],
        )

    def departures(self) -> Section:
        title, word = "First and last departure", self.plan.word("immediate")
        flows = [flow for flow in self.flows if flow.departed or flow.category != "deceased"]
        urgent = next((flow for flow in flows if flow.category == "immediate"), None)
        if urgent is None:
            finding = f"No {word} patient is recorded."
        elif not urgent.departed:
            finding = f"No {word} patient has a recorded departure."
        else:
            first, last = duration(urgent.first_departure), duration(urgent.last_departure)
            so_far = " so far" if urgent.on_scene else ""
            finding = f"The first {word} patient left after {first}, and the last{so_far} after {last}."
        if urgent and urgent.on_scene:
            finding += f" {counted(urgent.on_scene, 'is', 'are')} still on scene."
        bars = [
            Bar(
                self.plan.word(flow.category),
                f"{duration(flow.first_departure)} to {duration(flow.last_departure)}",
                [("full", flow.first_departure, flow.last_departure)],
            )
            for flow in flows
            if flow.first_departure is not None and flow.last_departure is not None
        ]
        rows = [
            [
                self.plan.word(f.category),
                len(f.departed),
                duration(f.first_departure),
                duration(f.last_departure),
                f.on_scene,
            ]
            for f in flows
        ]
        return Section(
            title,
            finding,
            bars=bar_chart(bars, "minutes from the declaration"),
            tables=[
                Table("From the declaration", ["Category", "Departed", "First", "Last", "On scene"], rows)
            ],
        )

    def retriage(self) -> Section:
        title, found = "Re-triage on time", times.retriage(self.history)
        if not found:
            return Section(title, "No re-triage has been done or missed.")
        bars = [
            stacked(
                self.plan.word(r.category),
                f"{r.on_time} on time, {r.late} late, {r.missed} not done",
                full=r.on_time,
                hatched=r.late,
                hollow=r.missed,
            )
            for r in found
        ]
        rows = [[self.plan.word(r.category), r.on_time, r.late, r.missed] for r in found]
        return Section(
            title,
            f"{sum(r.on_time for r in found)} of {sum(r.total for r in found)} on time.",
            f"Due on entering treatment and every {self.plan.triage.retriage_minutes} min on scene, "
            f"with {duration(times.RETRIAGE_GRACE / MINUTE)} of grace.",
            {"full": "On time", "hatched": "Late", "hollow": "Not done"},
            bars=bar_chart(bars, "re-triages"),
            tables=[Table("Re-triages", ["Category", "On time", "Late", "Not done"], rows)],
        )

    def polls(self) -> Section:
        title, found = "Poll response", times.poll_responses(self.history)
        if not found:
            return Section(title, "No bed poll has been answered or gone unanswered.")
        limit = self.plan.poll.late_minutes
        owed = sum(len(waits.minutes) + waits.unmeasured for waits in found)
        finding = f"{sum(waits.within(limit) for waits in found)} of {counted(owed, 'answer')} came within {limit} min."
        method = "From each poll to the hospital's first answer before the next."
        return _waits(title, finding, method, found, limit, "Answered", "Unanswered")

    def offloads(self) -> Section:
        title, found = "Offload times", times.offloads(self.history)
        if not found:
            return Section(title, "No unit has reached a hospital.")
        minutes, limit = [m for waits in found for m in waits.minutes], self.plan.loading.offload_minutes
        finding = "No offload has both its start and its end recorded."
        if minutes:
            finding = f"The median of {counted(len(minutes), 'offload')} was {duration(median(minutes))}, and the longest {duration(max(minutes))}."
        method = "From the first word that a unit is at the hospital, to its hand-over or its next move."
        return _waits(title, finding, method, found, limit, "Timed", "Not timed")

    def agreement(self) -> Section:
        title, found = "Field against hospital category", distribution.agreement(self.history)
        if not found:
            return Section(title, "No patient has been triaged both in the field and by a hospital.")
        bars = [
            stacked(
                f"{self.plan.word(a.category)} in the field",
                f"{a.same} of {a.total} the same",
                full=a.same,
                hatched=a.under_triaged,
                hollow=a.over_triaged,
                pale=a.other,
            )
            for a in found
        ]
        key = {"full": "The same", "hatched": "More urgent in hospital", "hollow": "Less urgent"}
        if any(a.other for a in found):
            key["pale"] = f"To or from {self.plan.word('expectant')} or {self.plan.word('deceased')}"
        columns = [c for c in CATEGORIES if any(a.category == c or a.in_hospital[c] for a in found)]
        rows = [[self.plan.word(a.category), *(a.in_hospital[c] for c in columns)] for a in found]
        return Section(
            title,
            f"{sum(a.same for a in found)} of {sum(a.total for a in found)} were the same. Hospitals found "
            f"{sum(a.under_triaged for a in found)} more urgent and {sum(a.over_triaged for a in found)} less.",
            "The field's category on leaving, against the hospital's first. A patient may have changed on the way.",
            key,
            bars=bar_chart(bars, "patients"),
            tables=[Table("The hospital's category, across", ["Field", *map(self.plan.word, columns)], rows)],
        )

    def advice(self) -> Section:
        title, taken = "Departures from the advice", distribution.advice_taken(self.history)
        advised = taken.followed + len(taken.overrides)
        if not advised + taken.unadvised:
            return Section(title, "No unit has left the scene.")
        reasons = Counter(override.reason for override in taken.overrides).most_common()
        counts = [
            ("As advised", "full", taken.followed),
            *((reason, "hatched", number) for reason, number in reasons),
            ("No advice recorded", "hollow", taken.unadvised),
        ]
        rows = [
            [
                self.clock(self.history.minute_of(o.at)),
                listed(o.advised) or "Not a listed hospital",
                f"{o.hospital} (rerouted)" if o.rerouted else o.hospital,
                o.patients,
                o.reason,
            ]
            for o in taken.overrides
        ]
        return Section(
            title,
            f"{len(taken.overrides)} of {counted(advised, 'advised load')} went elsewhere."
            if advised
            else "No departure recorded its advice.",
            "A reason that someone typed is withheld, since it could name a patient.",
            {"full": "As advised", "hatched": "Elsewhere", "hollow": "Not known"},
            bars=bar_chart(
                [stacked(label, str(n), **{style: n}) for label, style, n in counts if n], "loads"
            ),
            tables=[
                Table("Loads", ["Outcome", "Loads"], [[label, number] for label, _, number in counts]),
                Table("Each that went elsewhere", ["Left", "Advised", "Went to", "Patients", "Why"], rows),
            ],
        )


def _waits(
    title: str, finding: str, method: str, found: list[times.Waits], limit: int | None, done: str, undone: str
) -> Section:
    bars = []
    for waits in found:
        notes = [f"median {duration(waits.median)}"] if waits.minutes else []
        notes += [f"{waits.unmeasured} {undone.lower()}"] if waits.unmeasured else []
        middle, longest = waits.median or 0, waits.longest or 0
        pieces = [("hollow", 0.0, longest), ("full", 0.0, middle)] if waits.minutes else []
        bars.append(Bar(str(waits.hospital), ", ".join(notes), pieces))
    head = ["Hospital", done, undone, "Median", "Longest", *([f"Within {limit} min"] if limit else [])]
    rows = [
        [w.hospital, len(w.minutes), w.unmeasured, duration(w.median), duration(w.longest)]
        + ([w.within(limit)] if limit else [])
        for w in found
    ]
    key = {"full": "Median", "hollow": "Longest"} | ({"limit": f"The plan's {limit} min"} if limit else {})
    chart = bar_chart(bars, "minutes", limit=limit)
    return Section(title, finding, method, key, bars=chart, tables=[Table("By hospital", head, rows)])
