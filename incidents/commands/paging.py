"""Paging a group by hand, trying a failed page again, and logging how pages fared."""

from typing import Annotated

from django.db.models import QuerySet
from pydantic import Field

from incidents.access import DESK, DISPATCH_DESK
from incidents.commands.alerts import raise_alert
from incidents.journal.registry import TIMERS_ONLY, Act, Command, NothingDue, Refusal, command
from incidents.models import Page, PagingGroup
from incidents.paging.queueing import add_deliveries, page_group
from incidents.support.fields import Numeric
from incidents.support.wording import counted, listed

RowId = Annotated[int, Field(ge=1, lt=2**31), Numeric]


@command("page.send", senders=DESK, stale=["alerts"], wording="Paged a group.")
class Send(Command):
    """`even_for_drill` is needed to page, for a drill, a group that is not set up for drills."""

    group: RowId
    even_for_drill: bool = False

    def apply(self, act: Act) -> str:
        group = PagingGroup.objects.filter(pk=self.group).first()
        if group is None:
            raise Refusal("There is no such paging group.", field="group")
        if act.incident.closed_at:
            raise Refusal("The incident is closed. Reopen it to page anyone.")
        if act.incident.drill and not (group.drills or self.even_for_drill):
            cause = f"{group} is not paged for drills. Say that you mean to page them for this one."
            raise Refusal(cause, field="even_for_drill")
        page_group(act, group, "Call-out")
        return f"Paged {group}{' for the drill' if act.incident.drill else ''}."


@command("page.retry", senders=DESK, stale=["alerts"], wording="Tried a page again.")
class Retry(Command):
    """Goes to the addresses that failed and any added since, never to one that got it."""

    page: RowId

    def apply(self, act: Act) -> str:
        page = act.incident.pages.filter(pk=self.page).first()
        if page is None:
            raise Refusal("There is no such page.", field="page")
        if not page.current:
            raise Refusal(f"{page.group} has been sent a newer page.")
        if not page.deliveries.filter(state="failed").delete()[0]:
            raise Refusal("Nothing of this page has failed.")
        kept = page.deliveries.exclude(address=None).values_list("address", flat=True)
        added = add_deliveries(page, without=kept)
        if not added:
            return f"Gave up on the removed addresses of {page.group}."
        page.reported = False
        page.save(update_fields=["reported"])
        return f"Trying {counted(added, 'address', 'addresses')} of {page.group} again."


def unreported_pages() -> QuerySet[Page]:
    pages = Page.objects.filter(current=True, reported=False, incident__isnull=False)
    return pages.exclude(deliveries__state="pending")


@command("page.report", senders=TIMERS_ONLY, stale=["alerts"], wording="Noted how a page fared.")
class Report(Command):
    def apply(self, act: Act) -> str:
        unreported = unreported_pages().filter(incident=act.incident)
        pages = list(unreported.select_related("group").prefetch_related("deliveries"))
        if not pages:
            raise NothingDue
        Page.objects.filter(pk__in=[page.pk for page in pages]).update(reported=True)
        lines = []
        if sent := [page.group for page in pages if page.state == "sent"]:
            lines.append(f"The page to {listed(sent)} was sent.")
        if failed := [page.group for page in pages if page.state == "failed"]:
            lines.append(f"The page to {listed(failed)} failed for some or all addresses.")
            raise_alert(act, f"{lines[-1]} Retry it, or phone them.", desk=DISPATCH_DESK, cause="page")
        return " ".join(lines)
