"""Inviting people, changing their access, and API accounts."""

from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST

from incidents.access import user_of
from incidents.accounts.creation import create_api_account
from incidents.accounts.devices import devices_of, end_sessions
from incidents.live.announce import announce_sign_out
from incidents.models import AccountLink, Role, SecondStep, User
from incidents.views.pages import page
from mci.administration.forms import InvitationForm, MemberForm, PersonForm
from mci.administration.pages import done, for_administrators, form_page, posted, show_once


def people() -> QuerySet[User]:
    return User.objects.filter(tokens=None, guest_of=None)


def api_accounts() -> QuerySet[User]:
    return User.objects.filter(is_active=True).exclude(tokens=None)


@for_administrators
def index(request: HttpRequest) -> HttpResponse:
    return page(
        request,
        "mci/administration/people.html",
        tab="people",
        people=people().select_related("organisation").order_by("-is_active", "name"),
        invitations=AccountLink.usable().filter(user=None).select_related("organisation"),
        api_accounts=api_accounts().select_related("organisation").order_by("name"),
    )


def _show_link(request: HttpRequest, link: AccountLink, title: str) -> HttpResponse:
    address = request.build_absolute_uri(reverse("account-link", args=[link.issue(user_of(request))]))
    hours = round((link.expires_at - timezone.now()).total_seconds() / 3600)
    life = f"{hours // 24} days" if hours > 24 else f"{hours} hours"
    return show_once(request, tab="people", title=title, link=address, life=life)


@for_administrators
def invite(request: HttpRequest) -> HttpResponse:
    form = InvitationForm(posted(request))

    def save() -> HttpResponse:
        return _show_link(request, form.instance, f"Invitation for {form.instance.name}")

    return form_page(request, form, save, tab="people", title="Invite someone", action="Make the link")


@for_administrators
@require_POST
def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    withdrawn, _ = AccountLink.objects.filter(pk=pk).delete()
    outcome = "The invitation no longer works." if withdrawn else "That link was already used or withdrawn."
    return done(request, outcome, "people")


@for_administrators
def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    person = get_object_or_404(people(), pk=pk)
    form = PersonForm(posted(request), instance=person)

    def save() -> HttpResponse:
        person.save(update_fields=list(form.fields))
        if not person.is_active:
            end_sessions(person)
            person.reset_links.all().delete()
        still_administers = person.is_active and person.role == Role.ADMIN
        if not still_administers:
            # Otherwise a link kept back would let them in again.
            person.links_made.all().delete()
        transaction.on_commit(announce_sign_out)
        response = done(request, f"Saved {person}.", "people")
        return response if still_administers or person != request.user else redirect("home")

    context = {"tab": "people", "title": person.name, "devices": devices_of(person)}
    return form_page(request, form, save, "mci/administration/person.html", **context)


@for_administrators
@require_POST
def end_two_step(request: HttpRequest, pk: UUID) -> HttpResponse:
    person = get_object_or_404(people(), pk=pk)
    SecondStep.objects.filter(user=person).delete()
    return done(request, f"{person} now signs in with a password alone.", "people")


@for_administrators
@require_POST
def sign_out(request: HttpRequest, pk: UUID) -> HttpResponse:
    person = get_object_or_404(people(), pk=pk)
    end_sessions(person)
    return done(request, f"{person} is signed out everywhere.", "people")


@for_administrators
@require_POST
def reset(request: HttpRequest, pk: UUID) -> HttpResponse:
    person = get_object_or_404(people(), pk=pk, is_active=True)
    person.reset_links.all().delete()
    return _show_link(request, AccountLink(user=person), f"Password reset for {person}")


@for_administrators
def add_api_account(request: HttpRequest) -> HttpResponse:
    form = MemberForm(posted(request))

    def save() -> HttpResponse:
        wanted = form.instance
        token = create_api_account(role=wanted.role, organisation=wanted.organisation_id, name=wanted.name)
        return show_once(request, tab="people", title=f"Token for {wanted}", token=token)

    return form_page(request, form, save, tab="people", title="Add an API account", action="Make the token")


@for_administrators
@require_POST
def revoke(request: HttpRequest, pk: UUID) -> HttpResponse:
    account = get_object_or_404(User.objects.exclude(tokens=None), pk=pk)
    account.is_active = False
    account.save(update_fields=["is_active"])
    return done(request, f"The token for {account} no longer works.", "people")
