"""The incident's alert in the Common Alerting Protocol 1.2. It counts patients and names none."""

from xml.etree.ElementTree import Element

from django.utils.text import slugify

from incidents.models import Incident
from incidents.plans.vocabulary import CATEGORIES
from incidents.support.wording import counted
from mci.reports.exchange.writing import add, stamp, xml_bytes
from triage.counts import reported_counts


def cap_alert(incident: Incident) -> bytes:
    """Each is a whole Alert: an Update must cite the messages it replaces, and who fetched which is unknown."""
    latest = incident.entries.order_by("-seq").values_list("received_at", flat=True)[0]
    # CAP spells UTC as -00:00.
    sent, onset = (
        stamp(at).replace("+00:00", "-00:00") for at in (incident.time_at(latest), incident.declared_at)
    )
    plan, level, closed = incident.plan, incident.current_level, bool(incident.closed_at)

    alert = Element("alert", xmlns="urn:oasis:names:tc:emergency:cap:1.2")
    add(alert, "identifier", f"{incident.pk}.{incident.seq}")
    add(alert, "sender", f"mci-command.{slugify(plan.name)}")
    add(alert, "sent", sent)
    add(alert, "status", "Exercise" if incident.drill else "Actual")
    add(alert, "msgType", "Alert")
    add(alert, "scope", "Restricted")
    add(alert, "restriction", "For emergency services and hospitals.")
    if incident.drill:
        add(alert, "note", "Drill: not a real incident.")
    add(alert, "incidents", incident.pk)

    info = add(alert, "info")
    add(info, "category", "Health")
    if incident.kind == Incident.Kind.HAZMAT:
        add(info, "category", "CBRNE")
    add(info, "event", "Multi-casualty incident")
    heads_up = bool(level and level.heads_up)
    add(info, "responseType", "AllClear" if closed else "Prepare" if heads_up else "Execute")
    add(info, "urgency", "Past" if closed else "Expected" if heads_up else "Immediate")
    add(info, "severity", "Unknown" if level is None else "Moderate" if heads_up else "Severe")
    add(info, "certainty", "Possible" if heads_up else "Observed")
    add(info, "onset", onset)
    add(info, "senderName", plan.name)
    headline = ["DRILL" if incident.drill else "", "Closed" if closed else level.name if level else ""]
    add(info, "headline", ": ".join([*filter(None, headline), incident.name])[:160])

    categories = list(incident.patients.values_list("category", flat=True))
    counts: dict[str, int] = {category: categories.count(category) for category in CATEGORIES}
    tally = "".join(f", {number} {plan.word(category)}" for category, number in counts.items() if number)
    facts = [f"{label}: {value}" for label, value in incident.size_up]
    facts.append(f"{counted(len(categories), 'patient')} recorded{tally}")
    reported = reported_counts(incident)
    if (reported.total or 0) > len(categories):
        said = "".join(
            f", {number} {plan.word(category)}" for category, number in reported.by_category.items()
        )
        facts.append(f"{reported.total} reported{said}")
    add(info, "description", "\n".join(facts))
    if not closed:
        add(
            info,
            "instruction",
            "\n".join([*plan.orders(incident.level, "hospital"), *incident.standing_rules]),
        )
    parameters: dict[str, object] = {
        "level": incident.level or None,
        "estimated_patients": incident.estimated_patients,
        "patients": len(categories),
        **counts,
    }
    for name, value in parameters.items():
        if value is not None:
            parameter = add(info, "parameter")
            add(parameter, "valueName", name)
            add(parameter, "value", value)

    area = add(info, "area")
    add(area, "areaDesc", incident.place or incident.name)
    if incident.lat is not None:
        add(area, "circle", f"{incident.lat:.5f},{incident.lon:.5f} 0")
    return xml_bytes(alert)
