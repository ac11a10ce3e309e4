"""The lists that are simply added to and edited: organisations, hospitals and units."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet
from django.forms import ModelForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path

from hospitals.models import Hospital
from incidents.models import Organisation
from incidents.views.pages import page
from mci.administration import hospital_list
from mci.administration.forms import HospitalForm, OrganisationForm, UnitForm
from mci.administration.pages import done, for_administrators, form_page, posted
from transport.models import CountyUnit


@dataclass(frozen=True)
class Directory:
    tab: str
    add_label: str
    about: str
    records: QuerySet[Any]
    form: type[ModelForm]
    details: Callable[[Any], list[object]]
    key_type: str = "slug"
    more_urls: tuple[URLPattern, ...] = ()

    def urls(self) -> list[URLPattern]:
        edit = for_administrators(self.edit)
        return [
            path(f"{self.tab}/", for_administrators(self.index), name=self.tab),
            path(f"{self.tab}/add/", edit),
            path(f"{self.tab}/<{self.key_type}:pk>/edit/", edit),
            *self.more_urls,
        ]

    def index(self, request: HttpRequest) -> HttpResponse:
        rows = [(record, filter(None, self.details(record))) for record in self.records.all()]
        unconfirmed = sum(getattr(record, "confirmed", None) is False and record.active for record, _ in rows)
        return page(
            request,
            "mci/administration/directory.html",
            tab=self.tab,
            directory=self,
            rows=rows,
            unconfirmed=unconfirmed,
        )

    def edit(self, request: HttpRequest, pk: str | int | None = None) -> HttpResponse:
        record = None if pk is None else get_object_or_404(self.records, pk=pk)
        form = self.form(posted(request), instance=record)
        return form_page(
            request,
            form,
            lambda: done(request, f"Saved {form.save()}.", self.tab),
            tab=self.tab,
            title=str(record or self.add_label),
        )


DIRECTORIES = [
    Directory(
        "organisations",
        "Add an organization",
        "The agencies, dispatch centers, fire departments and ambulance providers that people belong to.",
        Organisation.objects.exclude(kind=Organisation.Kind.HOSPITAL),
        OrganisationForm,
        lambda organisation: [organisation.name, organisation.get_kind_display(), organisation.phone],
    ),
    Directory(
        "hospitals",
        "Add a hospital",
        "The plan brings its own hospitals. A detail that you edit stays as you leave it.",
        Hospital.objects.order_by("-active", "short_name"),
        HospitalForm,
        lambda hospital: [
            hospital.name,
            hospital.current_name and f"now {hospital.current_name}",
            hospital.is_trauma_center and "Trauma center",
            hospital.phone,
            hospital.active and hospital.doubt and f"In doubt: {hospital.doubt}",
        ],
        more_urls=hospital_list.URLS,
    ),
    Directory(
        "units",
        "Add a unit",
        "These call signs are offered at check-in. A unit that is not listed can still check in.",
        CountyUnit.objects.select_related("organisation"),
        UnitForm,
        lambda unit: [unit.get_kind_display(), unit.organisation],
        key_type="int",
    ),
]
