"""What the administrator's pages share: their guard, their form page and secrets shown once."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

import segno
from django.contrib import messages
from django.db import transaction
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache

from incidents.access import for_roles
from incidents.live.announce import announce
from incidents.models import County, Role
from incidents.views.pages import page

for_administrators = for_roles({Role.ADMIN})
THIS_COMPUTER = {"localhost", "127.0.0.1", "::1"}


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest,
    form: BaseForm,
    save: Callable[[], HttpResponse],
    template: str = "mci/administration/form.html",
    **context: Any,
) -> HttpResponse:
    if form.is_bound:
        with transaction.atomic():
            # Edits take turns, so that a check such as "another administrator remains" holds when saved.
            County.get(lock=True)
            if form.is_valid():
                return save()
    return page(request, template, form=form, **context)


def done(request: HttpRequest, message: str, tab: str) -> HttpResponse:
    transaction.on_commit(lambda: announce("everything"))
    messages.success(request, message)
    return redirect(f"manage:{tab}")


def show_once(request: HttpRequest, **secret: str) -> HttpResponse:
    """Redirects, so that reloading the page does not make a second link or token."""
    request.session["secret"] = secret
    return redirect("manage:secret")


@for_administrators
@never_cache
def secret(request: HttpRequest) -> HttpResponse:
    shown = request.session.pop("secret", None)
    if shown is None:
        messages.info(request, "A link or token is shown only once. If it is lost, make another.")
        return redirect("manage:people")
    if link := shown.get("link"):
        shown["qr"] = segno.make_qr(link).svg_data_uri(scale=6, light="white")
        shown["local"] = urlsplit(link).hostname in THIS_COMPUTER
    return page(request, "mci/administration/secret.html", **shown)
