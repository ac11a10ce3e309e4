"""Every patient of an incident, searched and filtered."""

from uuid import UUID

from django import forms
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from incidents.access import FIELD, RECEIVING, audience_of, for_roles, user_of
from incidents.models import Incident
from incidents.plans.vocabulary import CATEGORIES
from incidents.views.pages import page
from mci.screens.offline import incident_or_blank
from triage.access import as_listed_at, patients_for
from triage.models import Patient
from triage.search import matching

PAGE_ROWS = 50
FLAGS = {"conflict": "Open question", "overdue": "Re-triage due", "worsened": "Worsened"}
ANY = ("", "Any")


class PatientSearch(forms.Form):
    q = forms.CharField(label="Tag or name", required=False, max_length=120)
    category = forms.ChoiceField(required=False)
    status = forms.ChoiceField(required=False, choices=[ANY, *Patient.Status.choices])
    flag = forms.ChoiceField(required=False, choices=[ANY, *FLAGS.items()])

    def __init__(self, request: HttpRequest, incident: Incident) -> None:
        super().__init__(request.GET)
        self.incident = incident
        words = [(name, incident.plan.word(name)) for name in (*CATEGORIES, "untriaged")]
        self.fields["category"] = forms.ChoiceField(required=False, choices=[ANY, *words])

    def narrow(self, patients: QuerySet[Patient]) -> QuerySet[Patient]:
        if not self.is_valid():
            return patients.none()
        asked = self.cleaned_data
        if category := asked["category"]:
            patients = patients.filter(category="" if category == "untriaged" else category)
        if asked["status"]:
            patients = patients.filter(status=asked["status"])
        if asked["flag"]:
            patients = patients.filter(**{asked["flag"]: True})
        return matching(patients, self.incident, asked["q"])


@for_roles(FIELD | RECEIVING)
def patient_list(request: HttpRequest, incident_id: UUID) -> HttpResponse:
    user = user_of(request)
    incident = incident_or_blank(user, incident_id)
    search = PatientSearch(request, incident)
    patients = search.narrow(patients_for(audience_of(user), incident)).select_related("hospital")
    found = Paginator(patients, PAGE_ROWS).get_page(request.GET.get("page"))
    found.object_list = [as_listed_at(audience_of(user).hospital, patient) for patient in found]
    template = "mci/patient_results.html" if "HX-Request" in request.headers else "mci/patients.html"
    return page(request, template, incident, search=search, found=found)
