from incidents.models import Organisation


def provider(scene):
    Organisation.objects.create(slug="swift", name="Swift", short_name="Swift", kind="ambulance")
    # An administrator's edit is no command, so the screens are brought up to date by one.
    scene.send("poll.open")
    return {"provider": "swift", "als": 2, "bls": 1}


def reserved(scene):
    scene.send("destination.assign", tags=["A2"], hospital="ucsf")
    return {"tags": ["A2"]}


PANEL_ARGUMENTS = {"crew": lambda scene: "Medic 1"}
EXAMPLES = {
    "unit.set_status": lambda scene: {"unit": "Medic 1", "status": "returning"},
    "trip.reroute": lambda scene: {"trip": scene.incident.trips.get().pk, "hospital": "ucsf"},
    "trip.undo": lambda scene: {"trip": scene.incident.trips.get().pk},
    "destination.request": lambda scene: {"tags": ["A1", "A2"]},
    "destination.assign": lambda scene: {"tags": ["A1"], "hospital": "sfgh"},
    "destination.release": reserved,
    "destination.set_decider": lambda scene: {"decider": "scene"},
    "route.set_minutes": lambda scene: {"hospital": "sfgh", "ground": 55},
    "provider.answer_poll": provider,
    "trip.transfer": lambda scene: {"origin": "sfgh", "hospital": "ucsf", "unit": "Medic 2", "tags": ["A4"]},
    "trip.offload": lambda scene: {"trip": scene.incident.trips.get().pk},
    "unit.check_in": lambda scene: {"unit": "Medic 9", "kind": "bls"},
    "trip.depart": lambda scene: {"unit": "Medic 2", "hospital": "sfgh", "tags": ["A1"]},
}
EXAMPLES["trip.keep_going"] = lambda scene: {"trip": scene.incident.trips.get().pk}
