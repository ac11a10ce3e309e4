"""Keeps the hospital list in step with the active plan."""

from typing import Any

from hospitals.listing.review import absorb_imported_duplicates
from hospitals.models import Hospital
from incidents.models import Organisation
from incidents.plans.schema import Plan, PlanHospital
from incidents.support.datafiles import DataFileError

_BLANK = {name: field.default for name, field in PlanHospital.model_fields.items() if not field.is_required()}


def _stored(field: str, value: Any) -> Any:
    return "" if value is None and field in ("phone", "current_name", "doubt") else value


def load_plan_hospitals(plan: Plan, *, previous: Plan | None) -> None:
    """A detail follows the plan until an administrator edits it, and is then left alone."""
    others = Organisation.objects.filter(pk__in=[entry.slug for entry in plan.hospitals], hospital=None)
    if clashes := [
        f"hospitals: the slug `{other.slug}` belongs to {other.name}, which is not a hospital. "
        "Give the hospital another slug."
        for other in others
    ]:
        raise DataFileError(*clashes)
    before = {entry.slug: entry.model_dump() for entry in previous.hospitals} if previous else {}
    existing = Hospital.objects.in_bulk()
    added = []
    for entry in plan.hospitals:
        hospital = existing.get(entry.slug) or Hospital(kind=Organisation.Kind.HOSPITAL)
        old = before.pop(entry.slug, None) if entry.slug in existing else None
        # A hospital that a later edition of this plan adds may be one that an administrator added first.
        edited = entry.slug in existing and previous is not None and previous.name == plan.name
        unedited = old or (_BLANK if edited else None)
        for field, value in entry.model_dump().items():
            if unedited is None or getattr(hospital, field) == _stored(field, unedited.get(field)):
                setattr(hospital, field, _stored(field, value))
        hospital.active = hospital.active or old is None
        if old is None:
            hospital.confirmed, hospital.imported = True, {}
            added.append(hospital)
        hospital.save()
    absorb_imported_duplicates(added)
    Hospital.objects.filter(pk__in=before).update(active=False)
