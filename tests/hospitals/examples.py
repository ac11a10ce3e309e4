from hospitals.models import RadioCheck
from incidents.models import Incident
from tests.support.cast import ago


def poll_is_due(scene):
    Incident.objects.filter(pk=scene.incident.pk).update(next_poll_at=ago(1))
    return {}


def poll_is_late(scene):
    Incident.objects.filter(pk=scene.incident.pk).update(poll_late_at=ago(1))
    return {}


def twins(scene):
    scene.send("patient.triage", tag="007", category="minor")
    scene.send("patient.triage", tag="7", category="minor")
    return {"tag": "007", "other_tag": "7"}


EXAMPLES = {
    "poll.escalate": poll_is_late,
    "hospital.set_flags": lambda scene: {"hospital": "sfgh", "surge_plan": True},
    "patient.not_on_unit": lambda scene: {"tag": "A3", "hospital": "sfgh"},
    "patient.found_on_scene": lambda scene: {"tag": "A3"},
    "patient.update_stay": lambda scene: {"tag": "A3", "hospital": "sfgh", "disposition": "surgery"},
    "patient.tell_apart": twins,
    "hospital.set_status": lambda scene: {"hospital": "sfgh", "status": "internal_disaster"},
    "hospital.answer_poll": lambda scene: {"hospital": "sfgh", "immediate": 3, "delayed": 2, "minor": 1},
    "poll.open": lambda scene: {},
    "poll.repeat": poll_is_due,
    "patient.arrive": lambda scene: {"tag": "A3", "hospital": "sfgh"},
    "hospital.receive": lambda scene: {"tags": ["A3", "A1"], "hospital": "sfgh"},
    "incident.close": lambda scene: {"reason": "Handed over"},
}
PANEL_ARGUMENTS = dict.fromkeys(
    [
        "bed-polls",
        "inbound",
        "arrived",
        "door",
        "hospital-trips",
        "hospital-questions",
        "hospital-status",
        "hospital-incidents",
        "transfer-choices",
    ],
    lambda scene: "sfgh",
)
PANEL_ARGUMENTS["patient-stay"] = lambda scene: "A3"


def diversion_has_run_out(scene):
    scene.send("hospital.set_status", hospital="sfgh", status="diversion", minutes=5, at=ago(6))
    return {"hospital": "sfgh"}


def another_hospital_closed(scene):
    scene.dispatcher.send("hospital.set_status", None, hospital="sfgh", status="internal_disaster")
    return {}


def casualty(scene):
    return scene.dispatcher.send("casualty.record", None, hospital="sfgh", tag="EARLY", category="minor")[
        "id"
    ]


def radio_check(scene):
    return {"check": scene.dispatcher.send("radio_check.schedule", None, clock="03:00")["id"]}


def radio_check_is_due(scene):
    RadioCheck.objects.filter(pk=radio_check(scene)["check"]).update(due_at=ago(1))
    return {}


def sent_by_count(scene):
    scene.send("trip.depart", unit="M9", hospital="sfgh", counts={"immediate": 1})
    return {"counted_as": "M9 untagged 1", "tag": "A1", "hospital": "sfgh"}


EXAMPLES |= {
    "hospital.end_diversion": diversion_has_run_out,
    "hospital.log_news": another_hospital_closed,
    "casualty.record": lambda scene: {"hospital": "sfgh", "tag": "EARLY", "category": "immediate"},
    "casualty.remove": lambda scene: {"entry": casualty(scene)},
    "casualty.attach": lambda scene: {"entries": [casualty(scene)]},
    "radio_check.schedule": lambda scene: {},
    "radio_check.cancel": radio_check,
    "radio_check.begin": radio_check_is_due,
    "patient.match_count": sent_by_count,
}
WITHOUT_AN_INCIDENT = {"casualty.record", "radio_check.schedule", "radio_check.cancel", "radio_check.begin"}
