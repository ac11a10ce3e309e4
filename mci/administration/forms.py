"""What an administrator may say about people, organisations, hospitals and units."""

from itertools import count
from typing import Any, get_args

from django import forms
from django.utils.text import slugify

from hospitals.models import Hospital
from incidents.models import AccountLink, Organisation, Role, User
from incidents.plans.vocabulary import Capability
from incidents.support.fields import spoken_key
from mci.administration.installation import administrators
from transport.models import CountyUnit

ROLE_HELP = (
    "Responders work the scene, dispatch sees the whole county, hospital staff see their own hospital, "
    "and observers see no names."
)
TRAUMA_LEVELS = [("", "None"), *((level, f"Level {level}") for level in range(1, 5))]


class MemberForm(forms.ModelForm):
    """A name, role and organisation, for a person or an API account."""

    class Meta:
        model = User
        fields = ["name", "role", "organisation"]
        labels = {"organisation": "Organization"}
        help_texts = {"role": ROLE_HELP}

    def clean(self) -> None:
        super().clean()
        role, organisation = self.cleaned_data.get("role"), self.cleaned_data.get("organisation")
        if role == Role.HOSPITAL and not (organisation and organisation.kind == Organisation.Kind.HOSPITAL):
            self.add_error("organisation", "Hospital staff need a hospital as their organization.")


class InvitationForm(MemberForm):
    class Meta(MemberForm.Meta):
        model = AccountLink  # type: ignore[assignment]


class PersonForm(MemberForm):
    class Meta(MemberForm.Meta):
        fields = [*MemberForm.Meta.fields, "is_active"]
        labels = {"is_active": "Active"}
        help_texts = MemberForm.Meta.help_texts | {
            "is_active": "Uncheck to sign this person out and keep them out. What they recorded stays."
        }

    def clean(self) -> None:
        super().clean()
        stays = self.cleaned_data.get("role") == Role.ADMIN and self.cleaned_data.get("is_active")
        if not stays and list(administrators()) == [self.instance]:
            self.add_error(None, "This is the last administrator. Make someone else an administrator first.")


class OrganisationForm(forms.ModelForm):
    kind = forms.ChoiceField(choices=[kind for kind in Organisation.Kind.choices if kind[0] != "hospital"])

    class Meta:
        model = Organisation
        fields = ["name", "short_name", "kind", "phone"]
        help_texts = {"short_name": "As it is said on the radio. Screens show this."}

    def clean_short_name(self) -> str:
        name: str = self.cleaned_data["short_name"]
        taken = Organisation.objects.filter(short_name__iexact=name).exclude(pk=self.instance.pk).first()
        if taken and "short_name" in self.changed_data:
            raise forms.ValidationError(f"{taken.name} already has this short name.")
        return name

    def save(self, commit: bool = True) -> Any:
        if not self.instance.slug:
            stem = slugify(self.instance.short_name)[:50] or "organisation"
            slugs = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
            self.instance.slug = next(s for s in slugs if not Organisation.objects.filter(pk=s).exists())
        return super().save(commit)


class HospitalForm(OrganisationForm):
    kind = None  # type: ignore[assignment]
    lat = forms.FloatField(label="Latitude", required=False, min_value=-90, max_value=90)
    lon = forms.FloatField(label="Longitude", required=False, min_value=-180, max_value=180)
    trauma_level = forms.TypedChoiceField(choices=TRAUMA_LEVELS, coerce=int, empty_value=None, required=False)
    pediatric_trauma_level = forms.TypedChoiceField(
        choices=TRAUMA_LEVELS, coerce=int, empty_value=None, required=False
    )
    capabilities = forms.MultipleChoiceField(
        choices=[(name, name.capitalize()) for name in get_args(Capability)],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    class Meta(OrganisationForm.Meta):
        model = Hospital
        fields = [
            "name", "current_name", "short_name", "phone", "address", "city", "county", "lat", "lon", "trauma_level",
            "pediatric_trauma_level", "capabilities", "pediatric_only", "helipad", "takes_immediate",
            "standby_department", "alternate_care_site", "out_of_county", "doubt", "active",
        ]  # fmt: skip
        labels = {"takes_immediate": "Takes immediate patients", "pediatric_only": "Children only"}
        help_texts = OrganisationForm.Meta.help_texts | {
            "active": "Uncheck to stop polling this hospital and offering it as a destination."
        }

    def clean(self) -> None:
        super().clean()
        self.instance.kind = Organisation.Kind.HOSPITAL
        missing = [axis for axis in ("lat", "lon") if self.cleaned_data.get(axis, 0) is None]
        if len(missing) == 1:
            self.add_error(missing[0], "Give both latitude and longitude, or neither.")


class UnitForm(forms.ModelForm):
    class Meta:
        model = CountyUnit
        fields = ["call_sign", "kind", "organisation", "active"]
        labels = {"organisation": "Organization"}
        labels = {"active": "In service"}

    def clean_call_sign(self) -> str:
        call_sign: str = self.cleaned_data["call_sign"]
        if not any(character.isalnum() for character in call_sign):
            raise forms.ValidationError("A call sign needs a letter or a digit.")
        if taken := CountyUnit.objects.filter(key=spoken_key(call_sign)).exclude(pk=self.instance.pk).first():
            raise forms.ValidationError(f"{taken} is already on the list.")
        return call_sign
