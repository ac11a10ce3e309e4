"""The reunification screens. They poll instead of using live panels, so that each new sight is logged by person."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.crypto import salted_hmac
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from hospitals.models import Call, Enquiry, Verdict
from hospitals.reunification import actions, calls
from hospitals.reunification.findings import Findings, findings_for, findings_for_each, search
from hospitals.reunification.forms import CallForm, EnquiryForm, SearchForm
from hospitals.reunification.register import Card, Register, current_incidents
from incidents.access import for_roles, user_of
from incidents.journal.registry import Refusal
from incidents.models import Incident, Role
from incidents.queries.disclosures import log_disclosure
from incidents.views.pages import page

for_reunification = for_roles({Role.REUNIFICATION})
REFERRED = " Referred to the medical examiner."


def _screen(request: HttpRequest, name: str, **context: Any) -> HttpResponse:
    return page(request, f"hospitals/reunification/{name}.html", **context)


def _enquiry(number: int) -> Enquiry:
    return get_object_or_404(Enquiry.objects.select_related("incident"), pk=number)


def _digest(*shown: object) -> str:
    """Tells a polling screen that it is current. Made only from what the screen shows."""
    return salted_hmac("reunification.screen", repr(shown)).hexdigest()[:16]


def _rows(register: Register, found: Findings) -> dict[str, list[dict[str, Any]]]:
    return {
        group: [
            {
                "card": register.card(each.record),
                "reasons": each.resemblance.reasons if each.resemblance else [],
                "doubts": each.resemblance.doubts if each.resemblance else [],
                "verdict": each.verdict,
                "renamed": each.renamed,
            }
            for each in getattr(found, group)
        ]
        for group in ("confirmed", "offered", "ruled_out")
    }


def _log_views(request: HttpRequest, rows: dict[str, list[dict[str, Any]]], occasion: str) -> None:
    cards: list[Card] = [row["card"] for group in rows.values() for row in group]
    tags: dict[Incident, list[str]] = defaultdict(list)
    for card in cards:
        tags[card.incident] += [card.tag, *card.companion_tags]
    for incident, seen in tags.items():
        detail = f"Saw {', '.join(dict.fromkeys(seen))} {occasion}."
        log_disclosure(user_of(request), "view", incident, detail)


def _needs_someone(row: dict[str, Any]) -> bool:
    untold = row["matched"] and not row["calls"].told
    return bool(row["new"] or row["refer"] or row["renamed"] or row["calls"].told_is_old or untold)


@for_reunification
def enquiries(request: HttpRequest) -> HttpResponse:
    everything = Enquiry.objects.select_related("incident").prefetch_related("verdicts", "calls")
    listed = everything.filter(closed_at=None) | everything.filter(incident__in=current_incidents())
    registers: dict[object, Register] = {}
    rows: list[dict[str, Any]] = [
        {
            "enquiry": enquiry,
            "about": (enquiry.name, enquiry.age, enquiry.asker, enquiry.relationship, enquiry.closed_at),
            "refer": found.refer,
            "matched": bool(found.confirmed),
            "renamed": any(candidate.renamed for candidate in found.confirmed),
            "offered": len(found.offered),
            "new": len(found.unseen(enquiry)),
            "calls": calls.standing_of(enquiry, registers[enquiry.incident_id], found),
        }
        for enquiry, found in findings_for_each(list(listed), registers)
    ]
    digest = _digest(rows)
    if request.GET.get("shown") == digest:
        return HttpResponse(status=204)
    if rows:
        numbers = ", ".join(str(row["enquiry"].pk) for row in rows)
        log_disclosure(user_of(request), "view", None, f"Saw the list of inquiries: {numbers}.")
    rows.sort(
        key=lambda row: (
            not row["calls"].call_back_due,
            not _needs_someone(row),
            row["calls"].told,
            row["matched"],
        )
    )
    sections: dict[str, list[dict[str, Any]]] = {"Open": [], "Open in drills": [], "Closed": []}
    for row in rows:
        # A match who dies, moves or is renamed after closing needs someone again, and a promised call is still owed.
        done = row["enquiry"].closed_at and not (
            row["refer"] or row["renamed"] or row["calls"].told_is_old or row["calls"].call_back_at
        )
        sections["Closed" if done else "Open in drills" if row["enquiry"].incident.drill else "Open"].append(
            row
        )
    closed = sections.pop("Closed")
    sections = {title: section for title, section in sections.items() if section}
    return _screen(request, "enquiries", tab="enquiries", sections=sections, closed=closed, digest=digest)


@for_reunification
@sensitive_post_parameters()
def find(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return _screen(request, "search", tab="search", form=form)
    incident = form.cleaned_data["incident"]
    register = Register(incident)
    found = search(register, form.sought)
    rows = _rows(register, found)
    log_disclosure(
        user_of(request), "search", incident, f"Searched for {form.terms}.{REFERRED * found.refer}"
    )
    _log_views(request, rows, "in a search")
    outcome = {"searched": True, "refer": found.refer, "more": found.more, "drill": incident.drill}
    return _screen(request, "search", tab="search", form=form, **rows, **outcome)


@for_reunification
@sensitive_post_parameters()
def write(request: HttpRequest, number: int | None = None) -> HttpResponse:
    enquiry = _enquiry(number) if number is not None else None
    own = enquiry.incident if enquiry else None
    if request.method == "POST" and "from_search" not in request.POST:
        form = EnquiryForm(request.POST, own=own)
        if form.is_valid():
            said = form.cleaned_data | ({"key": enquiry.key} if enquiry else {})
            return redirect(actions.take_enquiry(user_of(request), said))
    elif enquiry:
        form = EnquiryForm(
            initial={name: getattr(enquiry, name) for name in EnquiryForm.base_fields}, own=own
        )
        log_disclosure(user_of(request), "view", own, f"{enquiry} was opened for editing.")
    else:
        form = EnquiryForm(initial=request.POST.dict())
    drill = own and own.drill
    return _screen(request, "write", tab="" if enquiry else "new", form=form, enquiry=enquiry, drill=drill)


@for_reunification
@sensitive_post_parameters()
def read(request: HttpRequest, number: int) -> HttpResponse:
    """A post adds a line to its call log."""
    enquiry = _enquiry(number)
    register = Register(enquiry.incident)
    found = findings_for(enquiry, register)
    standing = calls.standing_of(enquiry, register, found)
    form = CallForm(
        request.POST if request.method == "POST" else None, enquiry=enquiry, callers=standing.callers
    )
    if form.is_valid():
        said = form.cleaned_data
        minutes, kind = said.pop("minutes"), said["kind"]
        if kind == Call.Kind.CALL_BACK:
            said["due_at"] = enquiry.incident.now() + timedelta(minutes=minutes)
        elif kind == Call.Kind.TOLD:
            said["told_digest"] = calls.news_digest(register, found)
        calls.log_call(user_of(request), enquiry, said)
        return redirect(enquiry)
    rows, log = _rows(register, found), list(enquiry.calls.all())
    outcome = {
        "refer": found.refer,
        "more": found.more,
        "referred": [each.pk for each in found.referred],
        "standing": standing,
        "alike": [] if enquiry.closed_at else calls.others_like(enquiry, register),
    }
    digest = _digest(
        rows,
        outcome,
        [(call.pk, call.ended_at) for call in log],
        [getattr(enquiry, name) for name in (*EnquiryForm.base_fields, "closed_at")],
    )
    if request.GET.get("shown") == digest:
        return HttpResponse(status=204)
    log_disclosure(
        user_of(request), "search", enquiry.incident, f"{enquiry} was read.{REFERRED * found.refer}"
    )
    _log_views(request, rows, f"for inquiry {enquiry.pk}")
    if new := found.unseen(enquiry):
        enquiry.seen += sorted(new)
        enquiry.save(update_fields=["seen"])
    drill = enquiry.incident.drill
    return _screen(
        request,
        "enquiry",
        enquiry=enquiry,
        digest=digest,
        new=new,
        drill=drill,
        form=form,
        log=log,
        **rows,
        **outcome,
    )


@for_reunification
@require_POST
def decide(request: HttpRequest, number: int) -> HttpResponse:
    user, enquiry, said = user_of(request), _enquiry(number), request.POST
    try:
        if mark := said.get("confirm") or said.get("rule_out"):
            actions.judge(user, enquiry, mark, confirmed=bool(said.get("confirm")))
        elif line := said.get("end") or said.get("restore"):
            calls.toggle_call(user, enquiry, line, ended="end" in said)
        elif "join" in said:
            alike = calls.others_like(enquiry, Register(enquiry.incident))
            if not (other := next((each for each in alike if str(each.pk) == said["join"]), None)):
                raise Refusal(actions.OUT_OF_DATE)
            calls.join(user, enquiry, other)
            return redirect(other)
        elif "close" in said or "reopen" in said:
            actions.set_closed(user, enquiry, closed="close" in said)
        else:
            actions.undo(user, enquiry, said.get("undo", ""))
    except Refusal as refusal:
        messages.warning(request, refusal.cause)
    return redirect(enquiry)


@for_reunification
def unclaimed(request: HttpRequest) -> HttpResponse:
    """Those whom nobody may know to ask about. A drill is listed only while no real incident is current."""
    incident = current_incidents().first()
    if incident is None:
        return _screen(request, "unclaimed", tab="unclaimed")
    register = Register(incident)
    matches = Verdict.objects.filter(confirmed=True, enquiry__incident__in=register.incidents)
    asked = {
        each.id: v.enquiry for v in matches.select_related("enquiry") if (each := register.find(v.patient_id))
    }
    lists = {"Children alone": register.children_alone(), "Not identified": register.unidentified()}
    rows = {
        title: [{"card": register.card(each), "enquiry": asked.get(each.id)} for each in records]
        for title, records in lists.items()
    }
    digest = _digest(rows)
    if request.GET.get("shown") == digest:
        return HttpResponse(status=204)
    _log_views(request, rows, "among the unidentified and the children alone")
    shown = {"lists": rows, "covered": register.incidents, "drill": incident.drill}
    return _screen(request, "unclaimed", tab="unclaimed", digest=digest, **shown)
