from typing import Any
from uuid import uuid4

from django import forms
from django.http import QueryDict

from hospitals.models import Call, Enquiry
from hospitals.reunification.register import current_incidents
from hospitals.rules.resemblance import Person
from incidents.models import Incident
from triage.vocabulary import CHOICES


class IncidentField(forms.ModelChoiceField):
    def label_from_instance(self, incident: Any) -> str:
        return f"{'DRILL: ' if incident.drill else ''}{incident}{' (closed)' if incident.closed_at else ''}"


class SearchForm(forms.Form):
    incident = IncidentField(
        Incident.objects.none(),
        empty_label=None,
        help_text="Every real incident is searched together. A drill is searched alone.",
        error_messages={"invalid_choice": "That incident was merged or is too old. Choose another."},
    )
    name = forms.CharField(label="Name of the person sought", required=False, max_length=120)
    age = forms.FloatField(required=False, min_value=0, max_value=125)
    sex = forms.ChoiceField(required=False, choices=[("", ""), *CHOICES["sex"]])
    language = forms.CharField(required=False, max_length=40)
    description = forms.CharField(
        label="Description: clothes, hair, marks",
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
    )

    def __init__(self, *args: Any, own: Incident | None = None, **options: Any) -> None:
        super().__init__(*args, **options)
        choices = current_incidents() | Incident.objects.filter(pk__in=[own.pk] if own else [])
        field = self.fields["incident"]
        assert isinstance(field, IncidentField)
        field.queryset = choices.filter(drill=own.drill) if own else choices

    def clean(self) -> None:
        said = self.cleaned_data
        if not (self.errors or said["name"] or said["description"] or said["age"] is not None):
            self.add_error("name", "Give a name, an age or a description.")

    @property
    def sought(self) -> Person:
        return Person(
            **{name: self.cleaned_data[name] for name in SearchForm.base_fields if name != "incident"}
        )

    @property
    def terms(self) -> str:
        said = ((name, self.cleaned_data[name]) for name in SearchForm.base_fields if name != "incident")
        return "; ".join(
            f"{name} {value:g}" if isinstance(value, float) else f"{name} “{value}”"
            for name, value in said
            if value not in (None, "")
        )


class EnquiryForm(SearchForm):
    asker = forms.CharField(label="Who is asking", max_length=120)
    relationship = forms.CharField(required=False, max_length=40)
    phone = forms.CharField(required=False, max_length=40, widget=forms.TelInput)
    key = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)


class CallForm(forms.Form):
    key = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)
    kind = forms.ChoiceField(choices=Call.Kind.choices)
    caller = forms.CharField(label="Caller", required=False, max_length=120)
    relationship = forms.CharField(required=False, max_length=40)
    phone = forms.CharField(required=False, max_length=40, widget=forms.TelInput)
    text = forms.CharField(
        label="What was said", required=False, max_length=2000, widget=forms.Textarea({"rows": 2})
    )
    minutes = forms.IntegerField(
        label="Call back in, min", required=False, initial=30, min_value=0, max_value=7 * 24 * 60
    )

    def __init__(self, data: QueryDict | None, *, enquiry: Enquiry, callers: int) -> None:
        super().__init__(data)
        self.enquiry, self.callers = enquiry, callers

    def clean(self) -> None:
        said = self.cleaned_data
        if said.get("kind") in (Call.Kind.CALL_BACK, Call.Kind.TOLD) and said.get("caller") == "":
            if self.callers > 1:
                self.add_error("caller", "More than one person has asked. Say which of them, under Caller.")
            else:
                # Written out, since the line may later be moved to another caller's enquiry.
                said["caller"], said["relationship"] = self.enquiry.asker, self.enquiry.relationship
                said["phone"] = said.get("phone") or self.enquiry.phone
        needed = {
            Call.Kind.NOTE: ("text", "Write the note."),
            Call.Kind.CALLER: ("caller", "Give this caller's name."),
            Call.Kind.CALL_BACK: ("minutes", "Say in how many minutes."),
        }
        field, advice = needed.get(said.get("kind", ""), ("", ""))
        if field and field not in self.errors and said[field] in ("", None):
            self.add_error(field, advice)
