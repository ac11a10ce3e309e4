"""Command of the incident: these reach panels in every app."""

from incidents.models import Incident
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from tests.support.cast import ago, declare


def held(scene):
    return {
        "position": "triage-leader",
        "assignment": scene.send("position.take", position="triage-leader")["id"],
    }


def given(scene):
    scene.send("position.assign", position="triage-leader", user=str(scene.supervisor.user.pk))
    scene.supervisor.send(
        "position.hand_over",
        scene.incident,
        position="triage-leader",
        user=str(scene.dispatcher.user.pk),
        assignment=str(scene.incident.assignments.get().pk),
    )
    return {"position": "triage-leader"}


def closed(scene):
    scene.send("incident.close", reason="Too soon")
    return {}


def late_work(scene):
    closed(scene)
    return {"up_to": scene.send("unit.check_in", unit="Medic 9", kind="als")["seq"]}


def duplicate(scene):
    other = scene.other_incident
    scene.supervisor.send("patient.triage", other, tag="A2", category="minor")
    scene.supervisor.send("unit.check_in", other, unit="Medic 9", kind="als")
    return {"other": other.id}


def update_is_due(scene):
    Incident.objects.filter(pk=scene.incident.pk).update(next_update_at=ago(1))
    return {}


def nobody_hurt(scene):
    scene.incident, scene.other_incident = scene.other_incident, scene.incident
    return {}


def under_a_plan_with_state_levels(scene):
    activate_plan(read_plan("santa-clara"))
    scene.incident = declare(scene.supervisor)
    return {"level": "2"}


def in_a_drill(**data):
    def example(scene):
        Incident.objects.filter(pk=scene.incident.pk).update(drill=True)
        return data

    return example


EXAMPLES = {
    "drill.set_speed": in_a_drill(speed=5),
    "drill.cast": in_a_drill(part="sfgh", person=True),
    "drill.join": in_a_drill(hospital="sfgh"),
    "incident.size_up": lambda scene: {
        "name": "Renamed",
        "kind": "hazmat",
        "hazards": "Fuel",
        "unified_command": True,
    },
    "incident.set_state_level": under_a_plan_with_state_levels,
    "incident.set_diversion": lambda scene: {"diversion": "honoured"},
    "incident.cancel": nobody_hurt,
    "incident.reopen": closed,
    "incident.review": late_work,
    "incident.merge": duplicate,
    "patient.change_incident": lambda scene: {"tag": "A4", "to": scene.other_incident.id},
    "incident.keep_apart": lambda scene: {"other": scene.other_incident.id},
    "incident.post_update": lambda scene: {"text": "All extricated"},
    "incident.update_due": update_is_due,
    "paperwork.write": lambda scene: {"narrative": "A bus overturned."},
    "group.add": lambda scene: {"name": "East"},
    "area.set": lambda scene: {"kind": "staging", "location": "5th and Market"},
    "position.take": lambda scene: {"position": "hospital-contact.sfgh"},
    "position.assign": lambda scene: {"position": "triage-leader", "user": scene.supervisor.user.pk},
    "position.hand_over": lambda scene: held(scene) | {"name": "Engine 3"},
    "position.release": held,
    "position.briefed": given,
    "checklist.tick": lambda scene: {
        "checklist": "job.triage-leader",
        "item": scene.incident.plan.position("triage-leader").checklist[0],
    },
}
PANEL_ARGUMENTS = {
    "job": lambda scene: "triage-leader",
    "holders": lambda scene: "triage-leader",
    "merge-preview": lambda scene: ",".join(
        sorted(str(i.id) for i in (scene.incident, scene.other_incident))
    ),
    "drill-finding": lambda scene: "A3",
    "drill-door": lambda scene: "sfgh",
    "hospital-duties": lambda scene: "sfgh",
}
