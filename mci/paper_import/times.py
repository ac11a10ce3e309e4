"""A time as written on paper, placed on the incident's day."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from mci.paper_import.words import Unclear

# Paper may begin this long before the incident is declared, and run this long after it is closed.
MARGIN = timedelta(hours=3)
HALF_DAY, DAY = timedelta(hours=12), timedelta(days=1)
# Watches differ.
A_LITTLE_FAST = timedelta(minutes=5)

_DATE = r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}[- ][a-z]{3,9}\.?[- ]\d{2,4}|[a-z]{3,9}\.? \d{1,2},? \d{4}"
_DATE_FORMS = ("%Y %m %d", "%m %d %Y", "%d %m %Y", "%m %d %y", "%d %m %y", "%d %b %Y", "%d %b %y", "%d %B %Y", "%b %d %Y", "%B %d %Y")  # fmt: skip
_WRITTEN = re.compile(
    rf"(?:(?P<date>{_DATE})(?:,? |t))?"
    r"(?P<hour>\d{1,2}?)(?:(?P<mark>[:.h]?)(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d+)?)?)?"
    r" ?(?:(?P<half>[ap])\.? ?(?:m\.?)?|h|hrs?\.?|hours)?"
    r" ?(?P<zone>z|[a-z]{3,4}|[-+]\d\d:?\d\d)?",
    re.ASCII,
)
NOT_A_TIME = "is not a time. Write it as 1432, 14:32 or 2:32 PM."


@dataclass(frozen=True)
class Calendar:
    """Its moments are in UTC, since Python compares two times of one zone by their faces."""

    zone: ZoneInfo
    declared: datetime
    closed: datetime | None
    now: datetime

    def day(self, text: str) -> date:
        """3/1 may be March or January. The one that the incident ran on is meant."""
        plain, days = " ".join(re.findall(r"[a-z]+|\d+", text.lower().removesuffix(" 00:00:00"))), set()
        for form in _DATE_FORMS:
            with suppress(ValueError):
                days.add(datetime.strptime(plain, form).replace(tzinfo=UTC).date())
        if not days:
            raise Unclear("has no date that can be read. Write it as year-month-day.")
        first, last = (at.astimezone(self.zone).date() for at in (self.declared - DAY, self.now + DAY))
        during = sorted(day for day in days if first <= day <= last)
        if not during:
            raise Unclear(f"is not during this incident, declared {self._said(self.declared)}.")
        if len(during) > 1:
            raise Unclear(f"could be {during[0]} or {during[1]}. Write it as year-month-day.")
        return during[0]

    def moment(self, text: str, day: date | None = None) -> datetime:
        written = _WRITTEN.fullmatch(text.lower()[:60])
        if written is None:
            raise Unclear(NOT_A_TIME)
        clock = _clock(written)
        if written["date"]:
            day = self.day(written["date"])
        if day and written["hour"] == "24":
            day += DAY
        # A row has one date, and its times may run over midnight.
        if day and not written["date"] and self.declared - self._on(day, clock) > HALF_DAY:
            day += DAY
        if not written["date"] and _may_be_twelve_hour(written):
            self._refuse_if_either_half(clock, day)
        moment = self._in_zone(datetime.combine(day or self._day_of(clock), clock), written["zone"] or "")
        if moment > self.now + A_LITTLE_FAST:
            raise Unclear(
                f"would be {self._said(moment)}, which is still to come. Check it, or add its date."
            )
        return moment

    def _said(self, moment: datetime) -> str:
        local = moment.astimezone(self.zone)
        return f"{local:%H:%M} on {local.day} {local:%b %Y}"

    def _on(self, day: date, clock: time) -> datetime:
        return datetime.combine(day, clock, self.zone).astimezone(UTC)

    @property
    def _first_day(self) -> date:
        return self.declared.astimezone(self.zone).date()

    def _day_of(self, clock: time) -> date:
        day = self._first_day
        if self.declared - self._on(day - DAY, clock) <= MARGIN:
            return day - DAY
        early = self.declared - self._on(day, clock)
        if early > HALF_DAY:
            return day + DAY
        last = min(self.now, self.closed + MARGIN) if self.closed else self.now
        if early > MARGIN and self._on(day + DAY, clock) <= last:
            raise Unclear(f"could be on {day} or the day after. Add its date.")
        return day

    def _refuse_if_either_half(self, clock: time, day: date | None) -> None:
        """2:32, at an incident declared at 14:00."""
        other = clock.replace(hour=(clock.hour + 12) % 24)
        days = [day] if day else [self._first_day + DAY * step for step in (-1, 0, 1)]

        def fits(each: time) -> bool:
            return any(-MARGIN <= self._on(on, each) - self.declared < HALF_DAY - MARGIN for on in days)

        if fits(other) and not fits(clock):
            raise Unclear(f"could be {clock:%H:%M} or {other:%H:%M}. Add AM or PM.")

    def _in_zone(self, face: datetime, zone: str) -> datetime:
        if zone in ("z", "utc", "gmt"):
            return face.replace(tzinfo=UTC)
        if zone.startswith(("+", "-")):
            try:
                return datetime.fromisoformat(face.isoformat() + zone).astimezone(UTC)
            except ValueError:
                raise Unclear(NOT_A_TIME) from None
        both = (face.replace(tzinfo=self.zone, fold=fold).astimezone(UTC) for fold in (0, 1))
        names = {
            at: local.strftime("%Z")
            for at in both
            if (local := at.astimezone(self.zone)).replace(tzinfo=None) == face
        }
        if not names:
            raise Unclear("did not happen: the clocks went forward over it.")
        meant = [at for at, name in names.items() if zone in ("", name.lower())]
        if not meant:
            raise Unclear(f"is not a time in {' or '.join(names.values())}, which the plan keeps.")
        meant = [at for at in meant if at <= self.now + A_LITTLE_FAST] or meant[:1]
        if len(meant) > 1:
            raise Unclear(f"happened twice, as the clocks went back. Add {' or '.join(names.values())}.")
        return meant[0]


def _may_be_twelve_hour(written: re.Match[str]) -> bool:
    military = not written["mark"] and (written["hour"].startswith("0") or not written["minute"])
    return not written["half"] and not military and 1 <= int(written["hour"]) <= 12


def _clock(written: re.Match[str]) -> time:
    hour, minute, second = (int(written[part] or 0) for part in ("hour", "minute", "second"))
    if written["half"]:
        if not 1 <= hour <= 12:
            raise Unclear(NOT_A_TIME)
        hour = hour % 12 + 12 * (written["half"] == "p")
    elif written["minute"] is None:
        # A spreadsheet turns 0032 into 32.
        if 0 < hour <= 23:
            raise Unclear(f"could be 00:{hour:02} or {hour:02}:00. Write it with a colon.")
        hour, minute = 0, hour
    elif (hour, minute, second) == (24, 0, 0):
        hour = 0
    # 0.25 is how a spreadsheet keeps 06:00.
    if hour > 23 or minute > 59 or second > 59 or (written["hour"], written["mark"]) == ("0", "."):
        raise Unclear(NOT_A_TIME)
    return time(hour, minute, second)
