"""Which forms a plan has."""

from dataclasses import replace

from incidents.plans.schema import Plan
from mci.reports.paperwork import plan_forms, standard_forms
from mci.reports.paperwork.layouts import Form, Table

CATALOGUE = {form.id: form for form in (*plan_forms.FORMS, *standard_forms.FORMS)}


def forms_of(plan: Plan) -> dict[str, Form]:
    """Those that it lists, in its order and under its titles, and then the standard ones."""
    forms = {}
    for listed in plan.forms:
        form = CATALOGUE[listed.id]
        forms[form.id] = replace(form, title=listed.title or form.title, note=listed.note or "")
    # Only a list of everyone has the dead, and those still on scene.
    if not any(
        isinstance(part, Table) and part.key == "patients" for form in forms.values() for part in form.parts
    ):
        forms[plan_forms.PATIENT_LOG.id] = plan_forms.PATIENT_LOG
    return forms | {form.id: form for form in standard_forms.FORMS if form.id not in forms}
