from incidents.journal.writer import issue
from incidents.models import Delivery, PagingGroup


def _request(scene):
    return scene.send("resource.request", kind="als", quantity=3)["id"]


def _code(scene):
    return scene.send("guest.make_code")["id"]


def _joining(scene):
    return {"code": _code(scene), "name": "Visiting medic", "unit": "Medic 71"}


def _paging_group(scene):
    group = PagingGroup.objects.create(name="Duty officers")
    group.addresses.create(url="json://127.0.0.1/never-sent", masked="Webhook")
    return {"group": group.pk}


def _failed_page(scene):
    scene.send("page.send", **_paging_group(scene))
    Delivery.objects.update(state="failed", problem="No answer")
    return {"page": scene.incident.pages.get().pk}


def _unreported_page(scene):
    _failed_page(scene)
    return {}


AUSTERE_CARE = {"name": "Austere care", "authorised_by": "Health Officer"}

EXAMPLES = {
    "resource.request": lambda scene: {"kind": "strike_team", "report_to": "Staging"},
    "resource.update": lambda scene: {"request": _request(scene), "status": "arrived", "quantity": 1},
    "resource.mutual_aid": lambda scene: {"request": _request(scene), "authorised_by": "MHOAC"},
    "supply.record": lambda scene: {"movement": "received", "item": "Blankets", "quantity": 40},
    "response.modify": lambda scene: AUSTERE_CARE | {"name": "Alternate destinations"},
    "response.end": lambda scene: {"response": scene.send("response.modify", **AUSTERE_CARE)["id"]},
    "page.send": _paging_group,
    "page.retry": _failed_page,
    "page.report": _unreported_page,
    "entry.withdraw": lambda scene: {"entry": _request(scene)},
    "log.note": lambda scene: {"text": "The north gate is open."},
    "guest.make_code": lambda scene: {"hours": 4},
    "guest.revoke_code": lambda scene: {"code": _code(scene), "remove_guests": True},
    "guest.join": _joining,
    "guest.remove": lambda scene: {
        "guest": issue("guest.join", scene.incident.id, None, **_joining(scene)).id
    },
    "incident.declare": lambda scene: {"name": "Ferry collision", "kind": "mixed"},
    "incident.set_level": lambda scene: {"level": "2"},
    "alert.acknowledge": lambda scene: {"alert": scene.incident.alerts.last().id, "hospital": "sfgh"},
}
EXAMPLES |= {
    "message.send": lambda scene: {"to": "@scene", "text": "Zebulon Fictional is allergic", "sounds": True},
    "message.read": lambda scene: {
        "message": scene.supervisor.send("message.send", scene.incident, to="@dispatch", text="Gate is open")[
            "id"
        ]
    },
}
