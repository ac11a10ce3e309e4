"""Keeping the records and letting them go: backups and retention."""

from datetime import timedelta

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from incidents.access import user_of
from incidents.models import Entry, Incident
from incidents.support.wording import counted
from incidents.views.pages import page
from mci.administration.pages import done, for_administrators, posted
from mci.backups.models import Backup
from mci.retention.county import county_entries_due, forget_county_entries
from mci.retention.deidentification import LONGEST_DAYS, forget, incidents_due
from mci.retention.models import Deidentification
from mci.retention.wiping import NOT_WIPED, wipe_old_rows

LISTED = 5
STALE_AFTER = timedelta(days=7)


class Age(forms.Form):
    days = forms.IntegerField(label="Days since closing", min_value=0, max_value=LONGEST_DAYS)


class Confirmation(Age):
    days = forms.IntegerField(min_value=0, max_value=LONGEST_DAYS, widget=forms.HiddenInput)
    sure = forms.BooleanField(
        label="I have taken the paperwork that we must keep, and know that this cannot be undone",
        error_messages={"required": "Check this to go on."},
    )


@for_administrators
def index(request: HttpRequest) -> HttpResponse:
    last = Backup.objects.first()
    return page(
        request,
        "mci/administration/records.html",
        tab="records",
        last=last,
        stale=last and last.at < timezone.now() - STALE_AFTER,
        entries_since=Entry.objects.filter(received_at__gt=last.at).count() if last else 0,
        form=Age(),
        forgettings=Deidentification.objects.select_related("incident")[:LISTED],
    )


@for_administrators
def forget_identities(request: HttpRequest) -> HttpResponse:
    age = Age(posted(request) or request.GET)
    if not age.is_valid():
        messages.error(request, f"Give a whole number of days, from 0 to {LONGEST_DAYS}.")
        return redirect("manage:records")
    days = age.cleaned_data["days"]
    due, form = incidents_due(days), Confirmation(posted(request), initial={"days": days})
    ticked = request.POST.getlist("incident")
    # Only those that were shown and left ticked, although more may have fallen due since.
    chosen = [each.incident for each in due if str(each.incident.pk) in ticked]
    everyday = county_entries_due(days).count()
    if form.is_valid() and not (chosen or "everyday" in request.POST):
        form.add_error(None, "Check at least one incident.")
    if form.is_valid():
        user = user_of(request)
        count = sum(forget(incident, days=days, by=f"{user.name} ({user.username})") for incident in chosen)
        also = (
            " and the everyday messages" if "everyday" in request.POST and forget_county_entries(days) else ""
        )
        if not wipe_old_rows():
            messages.error(request, NOT_WIPED)
        return done(request, f"Removed the identities from {counted(count, 'incident')}{also}.", "records")
    return page(
        request,
        "mci/administration/forget.html",
        tab="records",
        form=form,
        days=days,
        everyday=everyday,
        due=[(each, not form.is_bound or each.incident in chosen) for each in due],
        live=Incident.objects.filter(closed_at=None, drill=False).exists(),
    )
