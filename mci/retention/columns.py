"""What happens to each column that belongs to an incident.

A model or column that is not named here is still redacted: only known words stay in its text and JSON,
and its bytes are emptied. So a new one errs towards losing its text, never towards keeping a name.
"""

from collections import deque
from collections.abc import Callable
from typing import Any

from django.db import models
from django.db.models import Field, Model

from hospitals.models import Enquiry, Report
from incidents import models as core
from incidents.models import Incident
from mci.drills.models import Drill
from mci.retention.models import Deidentification
from mci.retention.redactor import Redactor
from transport.models import Unit
from triage.models import DisputedPlace, FormerTag, Patient, PatientFact, Photo, Tag

# An enquiry takes its verdicts with it.
DELETED: tuple[type[Model], ...] = (Photo, Enquiry)

KEEP, EMPTY = "keep", "empty"
# Otherwise the name of a rule in `Redactor`.
RULES: dict[type[Model], dict[str, str]] = {
    Incident: {"players": KEEP, "decider": KEEP, "hospital_news": KEEP},
    core.Entry: {
        # A digest of the payload would confirm a guessed name.
        "fingerprint": EMPTY,
        "position": EMPTY,
        "summary": EMPTY,
        "warnings": EMPTY,
        "actor_name": "person",
        "device": KEEP,
        "hospital": KEEP,
    },
    core.User: {"name": "person", "username": KEEP, "password": KEEP},
    core.Guest: {"unit": "unit"},
    core.JoinCode: {"secret": KEEP},
    core.Disclosure: {"kind": KEEP, "user_name": "person"},
    core.Alert: {"desk": KEEP, "cause": KEEP},
    core.Message: {"sender": KEEP, "to": KEEP},
    core.MessageReading: {"desk": KEEP},
    core.Acknowledgement: {"desk": KEEP},
    core.Page: {"event": KEEP},
    core.Delivery: {"masked": KEEP, "problem": KEEP},
    core.Group: {"name": "group_name"},
    core.Area: {"name": "area"},
    core.Assignment: {"position": KEEP, "name": "person"},
    core.Tick: {"checklist": "checklist", "item": KEEP},
    core.SupplyMovement: {"item": "item"},
    Patient: {
        "tag": "tag",
        "tag_order": "tag_order",
        "question": KEEP,
        "other_tags": "other_tags",
        "name": EMPTY,
        "search_name": EMPTY,
        "details": "derived",
        "stay": "derived",
        "unit": "unit",
    },
    DisputedPlace: {"name": EMPTY, "details": "derived", "stay": "derived", "unit": "unit"},
    Tag: {"key": "tag_key", "text": "tag", "core": EMPTY},
    FormerTag: {"key": "tag_key"},
    PatientFact: {"kind": KEEP, "author": KEEP, "hospital": KEEP},
    Unit: {"key": "unit_key", "call_sign": "unit"},
    Report: {"beds": KEEP},
    Drill: {"document": KEEP},
    Deidentification: {"by": KEEP},
}


def belonging_models() -> dict[type[Model], str]:
    """Each model that leads to an incident by its keys, with the lookup that gets there."""
    found: dict[type[Model], str] = {Incident: "pk"}
    waiting: deque[type[Model]] = deque([Incident])
    while waiting:
        parent = waiting.popleft()
        for relation in parent._meta.get_fields(include_hidden=True):
            if isinstance(relation, models.ManyToOneRel) and relation.related_model not in found:
                child: Any = relation.related_model
                found[child] = f"{relation.field.name}__{found[parent]}"
                # What hangs on a guest's account is about signing in, not about the incident.
                if child is not core.User:
                    waiting.append(child)
    # A patient who was moved is forgotten with the incident that has them now, not the one that took the entries.
    return found | {PatientFact: "patient__incident__pk", Photo: "entry__facts__patient__incident__pk"}


def rules_for(model: type[Model], redactor: Redactor) -> dict[Field, Callable[[Any], Any]]:
    rules: dict[Field, Callable[[Any], Any]] = {}
    for field in model._meta.local_fields:
        rule = RULES.get(model, {}).get(field.name) or _usual_rule(field)
        if rule == EMPTY:
            rules[field] = _always(field.get_default())
        elif rule != KEEP:
            rules[field] = getattr(redactor, rule)
    return rules


def _usual_rule(field: Field) -> str:
    if isinstance(field, models.BinaryField):
        return EMPTY
    if isinstance(field, models.JSONField):
        return "json"
    if not isinstance(field, models.CharField | models.TextField):
        return KEEP
    return "person" if field.name == "by" or field.name.endswith("_by") else "text"


def _always(value: Any) -> Callable[[Any], Any]:
    return lambda _: value
