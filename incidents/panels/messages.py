from collections.abc import Iterable

from incidents.access import AudienceKind
from incidents.live.registry import Context, View, panel
from incidents.models import Message
from incidents.queries import open_incidents
from incidents.queries.messages import (
    ALL_HOSPITALS,
    SCENE_DESK,
    desk_for_messages,
    desk_names,
    messages_for,
    unread,
)
from incidents.queries.playing import shows_at

LISTED = 100
MOST_UNREAD = 5
DESKS: tuple[AudienceKind, ...] = ("dispatch", "hospital")


def _shown(view: View, messages: Iterable[Message]) -> list[Message]:
    desk = view.audience.desk
    return [each for each in messages if view.within or view.once(shows_at, each.incident, desk)]


@panel("scene-unread", "incidents/panels/unread.html", reads=["messages"], audiences=["scene"])
@panel(
    "unread",
    "incidents/panels/unread.html",
    reads=["messages", "incident", "organisation"],
    audiences=DESKS,
    county_wide=True,
)
def unread_messages(view: View) -> Context:
    waiting = unread(desk_for_messages(view.audience)).select_related("incident")
    shown = _shown(view, waiting.filter(incident=view.within) if view.within else waiting)
    shown.sort(key=lambda message: not message.sounds)
    return {"unread": shown[:MOST_UNREAD], "names": view.once(desk_names) if shown else {}}


@panel("scene-messages", "incidents/panels/messages.html", reads=["messages"])
@panel(
    "messages",
    "incidents/panels/messages.html",
    reads=["messages", "incident", "organisation"],
    audiences=DESKS,
    county_wide=True,
)
def messages(view: View) -> Context:
    found = messages_for(view.audience, view.within).select_related("incident").prefetch_related("readings")
    return {"shown": _shown(view, found[:LISTED]), "names": view.once(desk_names), "everyone": ALL_HOSPITALS}


@panel(
    "message-choices",
    "incidents/panels/message_choices.html",
    reads=["incident", "organisation"],
    audiences=DESKS,
    county_wide=True,
)
def message_choices(view: View) -> Context:
    desk = view.audience.desk
    incidents = [each for each in view.once(open_incidents) if view.once(shows_at, each, desk)]
    left_out = {desk, *([] if incidents else [SCENE_DESK])}
    return {
        "incidents": incidents,
        "desks": [each for each in view.once(desk_names).items() if each[0] not in left_out],
    }
