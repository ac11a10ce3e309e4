"""The incident itself, its areas, and what people typed about it."""

from collections.abc import Collection
from zoneinfo import ZoneInfo

from incidents.models import Area, Incident
from mci.reports.paperwork.due import critique, deadlines
from mci.reports.paperwork.values import Fixed, Row
from mci.reports.paperwork.write_up import write_up_of

AREAS = {
    "command_post": ["command_post"],
    "triage_area": ["triage"],
    "treatment_area": ["immediate", "delayed", "field_treatment_site"],
    "minor_area": ["minor"],
    "loading_area": ["loading", "helispot"],
    "staging": ["staging"],
    "supply_area": ["supply"],
    "rehab_area": ["rehab"],
    "morgue": ["morgue"],
}
AID_STATIONS = ("immediate", "delayed", "minor", "field_treatment_site", "collection_point", "rehab")


def facts(incident: Incident, counts: list[Row]) -> Row:
    now, areas, typed = incident.now(), list(incident.areas.all()), write_up_of(incident).texts
    local = now.astimezone(ZoneInfo(incident.plan.time_zone))
    level = Fixed(incident.current_level.name if incident.current_level else "Not set")
    position = None if incident.lat is None else Fixed(f"{incident.lat:.5f}, {incident.lon:.5f}")
    tagged = Fixed(", ".join(f"{row['category']} {row['tagged']}" for row in counts))
    verdict = critique(incident)
    return {
        **typed,
        **{key: _locations(areas, kinds) for key, kinds in AREAS.items()},
        "name": incident.name,
        "number": incident.cad_number,
        "kind": Fixed(incident.get_kind_display()),
        "level": level,
        "place": incident.place or position,
        "hazards": [incident.hazards, incident.contaminant],
        "access": incident.access,
        "egress": incident.egress,
        "declared_at": incident.declared_at,
        "closed_at": incident.closed_at,
        "until": incident.closed_at or now,
        "now": now,
        "today": Fixed(f"{local:%d %b %Y}"),
        "time": Fixed(f"{local:%H:%M}"),
        "state": [(Fixed("Closed"), incident.closed_at), incident.close_reason]
        if incident.closed_at
        else Fixed("Open"),
        "update": [incident.update_at, incident.update_text],
        "rules": [Fixed(rule) for rule in incident.standing_rules],
        "sketch": [
            (Fixed("Scene:"), incident.place, position and Fixed(f"({position})")),
            *((_name(area), Fixed("at"), area.location) for area in areas),
        ],
        "situation": [
            (Fixed("Level:"), level),
            *(
                (Fixed(f"{label}:"), Fixed(value) if label in ("Type", "Estimate") else value)
                for label, value in incident.size_up
            ),
            (Fixed("Tagged:"), tagged),
            incident.update_text
            and (Fixed("Update at"), incident.update_at, Fixed("–"), incident.update_text),
            typed["narrative"] and (Fixed("\nNarrative:"), typed["narrative"]),
            typed["lessons"] and (Fixed("\nLessons:"), typed["lessons"]),
        ],
        "aid_stations": [
            {"area": _name(area), "location": area.location, "channel": incident.medical_channel}
            for area in areas
            if area.kind in AID_STATIONS
        ],
        "modified_responses": [
            (each.name, Fixed("from"), each.started_at, each.ended_at and Fixed("to"), each.ended_at)
            for each in incident.modified_responses.all()
        ],
        "due": [
            *(
                (Fixed(f"{due.what}: within {due.within} of {due.of}"), due.by and (Fixed("– by"), due.by))
                for due in deadlines(incident)
            ),
            verdict and Fixed(f"{verdict.verdict} {verdict.grounds}"),
        ],
    }


def _name(area: Area) -> tuple[str, str]:
    return Fixed(area.get_kind_display()), area.name


def _locations(areas: list[Area], kinds: Collection[str]) -> list[object]:
    found = [area for area in areas if area.kind in kinds]
    return [(_name(area), Fixed("at"), area.location) if len(found) > 1 else area.location for area in found]
