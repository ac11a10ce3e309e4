"""Where people choose a password: from an administrator's link, or by knowing the old one."""

from axes.utils import reset as end_lockout
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm, SetPasswordForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from incidents.access import EVERYONE, for_roles, user_of
from incidents.accounts.forms import AccountForm
from incidents.accounts.views import admit
from incidents.live.announce import announce_sign_out
from incidents.models import AccountLink, ApiToken, User
from incidents.views.pages import page
from mci.administration.pages import posted


@never_cache
def follow_link(request: HttpRequest, key: str) -> HttpResponse:
    found = AccountLink.usable().filter(digest=ApiToken.digest_of(key))
    link = found.first()
    if link is None:
        return render(request, "mci/administration/link_gone.html", status=410)
    form: AccountForm | SetPasswordForm[User]
    if link.user:
        form = SetPasswordForm(link.user, posted(request))
    else:
        newcomer = User(name=link.name, role=link.role, organisation=link.organisation)
        form = AccountForm(posted(request), instance=newcomer)
    if not form.is_valid():
        return render(request, "mci/administration/link.html", {"form": form, "link": link})
    with transaction.atomic():
        # Of two people who submit at once, only one deletes the row.
        if not found.delete()[0]:
            return render(request, "mci/administration/link_gone.html", status=410)
        user = form.save()
    end_lockout(username=user.username)
    announce_sign_out()
    return admit(request, user, "home")


@for_roles(EVERYONE)
def change(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(user_of(request), posted(request))
    if not form.is_valid():
        return page(request, "mci/administration/password.html", form=form)
    user = form.save()
    user.reset_links.all().delete()
    update_session_auth_hash(request, user)
    announce_sign_out()
    messages.success(request, "Your password is changed, and your other devices are signed out.")
    return redirect("home")
