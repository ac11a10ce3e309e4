"""What a panel is: a template, the topics that make it stale, and who may see it."""

from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, TypeVar

from django.http import Http404
from django.template.loader import render_to_string
from django.utils import timezone

from incidents.access import Audience, AudienceKind
from incidents.models import County, Incident

Topic = Literal[
    "incident",
    "alerts",
    "patients",
    "hospitals",
    "units",
    "organisation",
    "resources",
    "guests",
    "log",
    "messages",
]
# Beds are shared, so a change to them in any journal makes every incident's panels stale.
SHARED_TOPICS: frozenset[Topic] = frozenset({"hospitals"})

WORKING: tuple[AudienceKind, ...] = ("scene", "dispatch")
WATCHING: tuple[AudienceKind, ...] = (*WORKING, "no_names")
ANYONE: tuple[AudienceKind, ...] = (*WATCHING, "hospital")

T = TypeVar("T")


@dataclass
class View:
    """All that a panel may depend on. The person is left out, so one render serves a whole audience."""

    within: Incident | None
    audience: Audience
    argument: str = ""
    memo: dict[Hashable, Any] = field(default_factory=dict)

    @property
    def incident(self) -> Incident:
        assert self.within is not None, "only county panels render without an incident"
        return self.within

    @property
    def now(self) -> datetime:
        return self.within.now() if self.within else timezone.now()

    def once(self, query: Callable[..., T], *args: Hashable) -> T:
        """Run a query once for all the panels of one page or push."""
        if (query, args) not in self.memo:
            self.memo[query, args] = query(*args)
        return self.memo[query, args]


Context = dict[str, Any]
ContextFunction = Callable[[View], Context]


@dataclass(frozen=True)
class Panel:
    template: str
    context: ContextFunction
    reads: frozenset[Topic]
    audiences: Collection[AudienceKind]
    county_wide: bool
    # Raises Http404 when the audience may not see what the panel's argument names.
    guard: Callable[[View], object] | None
    # A long list, or advice. A screen that has one is pushed apart from the command boards.
    costly: bool


PANELS: dict[str, Panel] = {}
# Results of `View.once` that are kept from one push to the next, until one of these topics is stale anywhere.
KEPT_UNTIL: dict[Callable[..., Any], set[Topic]] = {}


def panel(
    name: str,
    template: str,
    *,
    reads: Collection[Topic],
    audiences: Collection[AudienceKind] = WORKING,
    county_wide: bool = False,
    guard: Callable[[View], object] | None = None,
    costly: bool = False,
) -> Callable[[ContextFunction], ContextFunction]:
    def register(context: ContextFunction) -> ContextFunction:
        PANELS[name] = Panel(template, context, frozenset(reads), audiences, county_wide, guard, costly)
        return context

    return register


def panel_for(address: str, incident: Incident | None, audience: Audience) -> Panel:
    """The panel at `name` or `name:argument`, if this audience may see it."""
    name, _, argument = address.partition(":")
    found = PANELS.get(name)
    if not found or audience.kind not in found.audiences or not (found.county_wide or incident):
        raise Http404("No such panel.")
    if found.county_wide and audience.guest:
        raise Http404("No such panel.")
    if found.guard:
        found.guard(View(incident, audience, argument))
    return found


def render_panel(
    address: str, incident: Incident | None, audience: Audience, memo: dict[Hashable, Any]
) -> str:
    found = panel_for(address, incident, audience)
    view = View(None if found.county_wide else incident, audience, address.partition(":")[2], memo)
    plan = view.within.plan if view.within else view.once(County.get).plan
    with timezone.override(plan.time_zone if plan else None):
        context = {"incident": view.within, "plan": plan, "audience": audience, **found.context(view)}
        return render_to_string(found.template, context)
