"""Paging groups, their addresses and test pages."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from incidents.journal.writer import exclusive_write
from incidents.models import County, PagingGroup
from incidents.paging import gateways
from incidents.paging.queueing import page_test
from incidents.views.pages import page
from mci.administration.pages import done, for_administrators, form_page, posted

MOST_ADDRESSES = 50
ADDRESS_HELP = (
    "One apprise address on each line, with one recipient each. Once saved they are shown only masked."
    "<br>Email: mailtos://user:password@mail.example.org?from=mci@example.org&amp;to=duty@example.org"
    "<br>Text message: twilio://SID:token@from-number/to-number"
    "<br>Webhook: jsons://hooks.example.org/path"
)


def _level_names() -> dict[str, str]:
    plan = County.get().plan
    names = {level.id: level.name for level in plan.levels} if plan else {}
    return {PagingGroup.NO_LEVEL: "Declared without a level", **names}


class GroupForm(forms.ModelForm):
    levels = forms.MultipleChoiceField(
        label="Paged at",
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="Check every level that applies. With none, only dispatch pages this group, by hand.",
    )
    keep = forms.MultipleChoiceField(
        label="Addresses",
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="Uncheck one to remove it.",
    )
    add = forms.CharField(
        label="Add addresses",
        widget=forms.Textarea({"rows": 4, "spellcheck": "false", "autocapitalize": "off"}),
        required=False,
        help_text=ADDRESS_HELP,
    )

    class Meta:
        model = PagingGroup
        fields = ["name", "levels", "drills"]
        labels = {"drills": "Also page for drills"}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.saved = {str(a.pk): a for a in self.instance.addresses.all()} if self.instance.pk else {}
        fields: Any = self.fields
        fields["levels"].choices = list(_level_names().items())
        fields["keep"].choices = [(pk, str(address)) for pk, address in self.saved.items()]
        self.initial["keep"] = list(self.saved)
        if not self.saved:
            del self.fields["keep"]

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if PagingGroup.objects.filter(name__iexact=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError("Another group already has this name.")
        return name

    def clean_add(self) -> dict[str, str]:
        kept = {self.saved[pk].url for pk in self.cleaned_data.get("keep", [])}
        lines = [line.strip() for line in self.cleaned_data["add"].splitlines()]
        new = {url: number for number, url in enumerate(lines, 1) if url and url not in kept}
        if not new and not kept:
            raise forms.ValidationError("A group needs at least one address.")
        if len(new) + len(kept) > MOST_ADDRESSES:
            raise forms.ValidationError(f"A group may have at most {MOST_ADDRESSES} addresses.")
        added, problems = {}, []
        for url, number in new.items():
            try:
                added[url] = gateways.masked(url)
            except gateways.BadAddress as error:
                problems.append(f"Line {number}: {error}")
        if problems:
            raise forms.ValidationError(problems)
        return added

    def save(self, commit: bool = True) -> Any:
        group = super().save()
        group.addresses.exclude(pk__in=self.cleaned_data.get("keep", [])).delete()
        for url, masked in self.cleaned_data["add"].items():
            group.addresses.create(url=url, masked=masked)
        return group


@for_administrators
def index(request: HttpRequest) -> HttpResponse:
    names = _level_names()
    groups = [
        (group, [names[key] for key in names if key in group.levels], set(group.levels) - set(names))
        for group in PagingGroup.objects.prefetch_related("addresses")
    ]
    return page(request, "mci/administration/paging.html", tab="paging", groups=groups)


@for_administrators
@never_cache
@sensitive_post_parameters("add")
def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    group = None if pk is None else get_object_or_404(PagingGroup, pk=pk)
    form = GroupForm(posted(request), instance=group)
    if form.is_bound:
        # The form is checked under the county's lock, which should not wait for an import.
        gateways.load()
    return form_page(
        request,
        form,
        lambda: done(request, f"Saved {form.save()}.", "paging"),
        "mci/administration/paging_group.html",
        tab="paging",
        title=str(group or "Add a paging group"),
    )


@for_administrators
@require_POST
def send_test(request: HttpRequest, pk: int) -> HttpResponse:
    with exclusive_write():
        group = get_object_or_404(PagingGroup.objects.select_for_update(no_key=True), pk=pk)
        page_test(group)
        return done(request, f"A test page is on its way to {group}.", "paging")


@for_administrators
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    with exclusive_write():
        group = get_object_or_404(PagingGroup, pk=pk)
        group.delete()
        return done(request, f"Deleted {group}.", "paging")
