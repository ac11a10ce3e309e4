"""The page that asks which tags to print."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header

from incidents.access import FIELD, RECEIVING, for_roles, require_host, user_of
from incidents.models import County
from incidents.plans.vocabulary import CATEGORIES
from incidents.views.pages import page
from mci.reports.tags.sheets import numbered, tag_sheets

MOST_TAGS = 500
LONGEST_PART = 8
COUNT_RANGE = f"Give 1 to {MOST_TAGS}. For more, make another set that starts at the next number."


class TagOrder(forms.Form):
    letters = forms.RegexField(
        rf"\A[A-Za-z0-9-]{{1,{LONGEST_PART}}}\Z",
        label="Prefix",
        required=False,
        strip=True,
        help_text="Your agency's own letters, such as M31-, keep your tags apart from everyone else's.",
        error_messages={"invalid": f"Use up to {LONGEST_PART} of A to Z, digits and dashes."},
        widget=forms.TextInput({"autocapitalize": "characters"}),
    )
    first = forms.RegexField(
        rf"\A[0-9]{{1,{LONGEST_PART}}}\Z",
        label="First number",
        initial="0001",
        strip=True,
        help_text="Leading zeros are printed, and are part of the tag.",
        error_messages={"invalid": f"Use up to {LONGEST_PART} digits."},
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    count = forms.IntegerField(
        label="How many",
        initial=40,
        min_value=1,
        max_value=MOST_TAGS,
        help_text=f"Four to a page, and up to {MOST_TAGS} at a time.",
        error_messages=dict.fromkeys(("invalid", "min_value", "max_value"), COUNT_RANGE),
    )
    drill = forms.BooleanField(label="Mark them as drill tags", required=False)


@for_roles(FIELD | RECEIVING)
def print_tags(request: HttpRequest) -> HttpResponse:
    require_host(user_of(request))
    form = TagOrder(request.GET or None)
    if not form.is_valid():
        response = page(request, "mci/print_tags.html", form=form)
        response.status_code = 400 if form.is_bound else 200
        return response
    order, plan = form.cleaned_data, County.get().plan
    tags = numbered(prefix=order["letters"].upper(), first=order["first"], count=order["count"])
    words: dict[str, str] = {name: plan.word(name) if plan else name for name in CATEGORIES}
    filename = f"{'drill-' if order['drill'] else ''}tags-{tags[0]}-to-{tags[-1]}.pdf"
    return HttpResponse(
        tag_sheets(tags, words=words, drill=order["drill"]),
        content_type="application/pdf",
        headers={"Content-Disposition": content_disposition_header(True, filename)},
    )
