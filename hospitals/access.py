"""Which hospital a person may speak for."""

from django.db.models import QuerySet
from django.http import Http404

from hospitals.models import Hospital
from incidents.access import Audience
from incidents.journal.locks import may_wait_for
from incidents.journal.registry import Act, Refusal
from incidents.live.registry import View
from incidents.support.prepared import prepared
from incidents.support.validation import hint


def hospital_for(audience: Audience, slug: str) -> Hospital:
    """A hospital's own desk: open to its staff, and to dispatch, who enter what they hear by radio."""
    allowed = audience.kind == "dispatch" or audience.hospital == slug
    hospital = Hospital.objects.filter(pk=slug).first() if allowed else None
    if hospital is None:
        raise Http404("No such hospital.")
    return hospital


def desk_of(view: View) -> Hospital:
    """The hospital that a panel is about."""
    return view.once(hospital_for, view.audience, view.argument or view.audience.hospital)


def own_hospital(act: Act, slug: str) -> None:
    if act.hospital not in ("", slug):
        raise Refusal("You can answer only for your own hospital.", field="hospital")


def lock_hospital(act: Act, slug: str) -> Hospital:
    own_hospital(act, slug)
    return _lock(slug)


def lock_hospitals(*slugs: str) -> list[Hospital]:
    """Always in one order, so that two commands cannot each hold what the other waits for."""
    locked = {slug: _lock(slug) for slug in sorted(set(slugs))}
    return [locked[slug] for slug in slugs]


def _lock(slug: str) -> Hospital:
    """Beds are shared between incidents, so taking or offering one locks this row, after the incident's."""
    for hospital in _locked(slug) if may_wait_for(slug) else _locked_if_free(slug):
        return hospital
    known = list(Hospital.objects.values_list("pk", flat=True))
    raise Refusal(f"There is no hospital {slug}.{hint(slug, known)}", field="hospital")


@prepared
def _locked(slug: str) -> QuerySet[Hospital]:
    return Hospital.objects.select_for_update(no_key=True, of=["self"]).filter(pk=slug)


def _locked_if_free(slug: str) -> QuerySet[Hospital]:
    return Hospital.objects.select_for_update(no_key=True, of=["self"], nowait=True).filter(pk=slug)
