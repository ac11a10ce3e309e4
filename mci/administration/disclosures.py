"""The administrator's reading of the disclosure log."""

from django import forms
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse

from incidents.models import Disclosure
from incidents.views.pages import page
from mci.administration.pages import for_administrators, posted

PAGE_ROWS = 100


class Filter(forms.Form):
    text = forms.CharField(label="Person, kind, incident, tag or words", required=False, max_length=120)


@for_administrators
def index(request: HttpRequest) -> HttpResponse:
    """The filter is posted, since it may be a name."""
    form, rows = Filter(posted(request)), Disclosure.objects.select_related("incident")
    if form.is_valid() and (text := form.cleaned_data["text"]):
        rows = rows.filter(
            Q(user_name__icontains=text)
            | Q(kind__iexact=text)
            | Q(incident__name__icontains=text)
            | Q(detail__icontains=text)
        )
    shown = Paginator(rows, PAGE_ROWS).get_page(request.POST.get("page"))
    return page(request, "mci/administration/disclosures.html", tab="disclosures", form=form, rows=shown)
