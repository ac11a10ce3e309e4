"""Uploading a hospital list, previewing it, and confirming the sites that it brings."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path, reverse

from hospitals.listing import changes
from hospitals.listing.review import absorb, reviews
from hospitals.listing.sites import SOURCES, read_listing
from hospitals.models import Hospital, ListUpload
from incidents.models import County
from incidents.support.tables.limits import MAX_BYTES, TableError
from incidents.support.wording import counted
from incidents.views.pages import page
from mci.administration.pages import done, for_administrators

MOST_SHOWN = 200


@for_administrators
def upload(request: HttpRequest) -> HttpResponse:
    problems: tuple[str, ...] = ()
    county = request.POST.get("county", "").strip()[:80]
    if request.method == "POST":
        try:
            if not (file := request.FILES.get("file")):
                raise TableError("Choose a file.")
            content = file.read(MAX_BYTES + 1)
            read_listing(content)
        except TableError as error:
            problems = error.problems
        else:
            ListUpload.objects.filter(uploader=request.user.pk).delete()
            kept = ListUpload.objects.create(
                uploader_id=str(request.user.pk), name=file.name or "", content=content
            )
            return redirect(reverse("manage:hospital-preview", args=[kept.pk], query={"county": county}))
    return page(
        request,
        "mci/administration/hospital_upload.html",
        tab="hospitals",
        title="Import hospitals",
        problems=problems,
        chosen=county,
    )


@for_administrators
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    kept = ListUpload.objects.filter(pk=pk, uploader=request.user.pk).first()
    if kept is None:
        messages.info(request, "That file was already imported, or replaced by a later one.")
        return redirect("manage:hospitals")
    county = request.GET.get("county", "").strip()[:80]
    listing = read_listing(bytes(kept.content))
    context = {
        "tab": "hospitals",
        "title": "Import hospitals",
        "file": kept.name,
        "source": SOURCES[listing.source],
        "chosen": county,
        "counties": sorted({site.county.title() for site in listing.sites} - {""}),
    }
    try:
        if request.method == "POST":
            result = changes.import_listing(listing, county, digest=request.POST.get("digest", ""))
            kept.delete()
            new, updated = len(result.having("new")), len(result.having("updated"))
            message = f"Added {counted(new, 'site')} and updated {updated}."
            return done(request, message, "unconfirmed-hospitals" if new else "hospitals")
        result = changes.preview(listing, county)
    except changes.ListChanged:
        messages.warning(request, "The hospital list changed meanwhile, so nothing was imported. Look again.")
        return redirect(request.get_full_path())
    except TableError as error:
        return page(request, "mci/administration/hospital_preview.html", problems=error.problems, **context)
    added = result.having("new")
    return page(
        request,
        "mci/administration/hospital_preview.html",
        result=result,
        counts={action: len(result.having(action)) for action in ("new", "updated", "unchanged")},
        new=reviews([entry.hospital for entry in added[:MOST_SHOWN]], result.hospitals),
        matched=[entry for entry in result.entries if not entry.is_new],
        **context,
    )


@for_administrators
def unconfirmed(request: HttpRequest) -> HttpResponse:
    waiting = Hospital.objects.filter(confirmed=False, active=True).order_by("out_of_county", "short_name")
    if request.method != "POST":
        return page(
            request,
            "mci/administration/hospital_review.html",
            tab="hospitals",
            title="Confirm hospitals",
            reviews=reviews(list(waiting[:MOST_SHOWN])),
            waiting=waiting.count(),
        )
    with transaction.atomic():
        County.get(lock=True)
        twin_slug, _, slug = request.POST.get("same", "").partition(" ")
        duplicate, hospital = (
            waiting.filter(pk=twin_slug).first(),
            Hospital.objects.filter(pk=slug, active=True).exclude(pk=twin_slug).first(),
        )
        chosen = waiting.filter(pk__in=request.POST.getlist("only") or request.POST.getlist("site"))
        if duplicate and hospital:
            if absorb(hospital, duplicate):
                message = f"Imports now treat {duplicate} as {hospital}."
            else:
                message = f"{duplicate} has patients on record, so it stays a site of its own."
        elif slug or not chosen.exists():
            messages.warning(
                request, "Nothing was changed. Check the box of each site that you have looked over."
            )
            return redirect("manage:unconfirmed-hospitals")
        elif "dismiss" in request.POST:
            message = f"Made {counted(chosen.update(active=False), 'site')} inactive."
        else:
            message = f"Confirmed {counted(chosen.update(confirmed=True), 'site')}."
        return done(request, message, "unconfirmed-hospitals" if waiting.exists() else "hospitals")


URLS = (
    path("hospitals/import/", upload, name="hospital-upload"),
    path("hospitals/import/<int:pk>/", preview, name="hospital-preview"),
    path("hospitals/confirm/", unconfirmed, name="unconfirmed-hospitals"),
)
