"""Each hospital's status and beds in EDXL-HAVE 1.0. What a hospital has not reported is left out."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from django.http import Http404

from hospitals.models import Hospital
from hospitals.queries import Load, hospital_loads
from incidents.models import Incident
from mci.reports.exchange.writing import add, stamp, xml_bytes

NAMESPACES = {
    "xmlns": "urn:oasis:names:tc:emergency:EDXL:HAVE:1.0",
    "xmlns:xnl": "urn:oasis:names:tc:ciq:xnl:3",
    "xmlns:gml": "http://www.opengis.net/gml",
}
COLOURS = {"immediate": "Red", "delayed": "Yellow", "minor": "Green"}
BED_TYPES = {
    "adult_icu": "AdultICU",
    "medical_surgical": "MedicalSurgical",
    "burn": "Burn",
    "pediatric_icu": "PediatricICU",
    "pediatric": "Pediatrics",
    "psychiatric": "AdultPsychiatric",
    "isolation": "NegativeFlowIsolation",
    "operating_room": "OperatingRooms",
}


def hospital_status(incident: Incident) -> bytes:
    loads = hospital_loads(incident)
    if not loads:
        raise Http404("The county lists no hospital, and EDXL-HAVE needs at least one.")
    root = Element("HospitalStatus", NAMESPACES)
    for load in loads:
        hospital, report = add(root, "Hospital"), load.report
        _organisation(hospital, load.hospital, incident)
        _emergency_department(hospital, load, incident)
        if load.has_answer and report.bed_types:
            _beds(hospital, report.bed_types)
        _services(hospital, load.hospital)
        _facility(hospital, load)
        # The counts fall as patients are sent, so they are as of now. The answer's own time is in a comment.
        said = [at for at in (report.status_at, report.flags_at) if at]
        updated = incident.now() if load.has_answer else max(said, default=incident.declared_at)
        add(hospital, "LastUpdateTime", stamp(updated))
    return xml_bytes(root)


def _organisation(parent: Element, hospital: Hospital, incident: Incident) -> None:
    organisation = add(parent, "Organization")
    name = add(organisation, "OrganizationInformation/xnl:OrganisationName")
    name.set("xnl:OrganisationID", hospital.pk)
    add(name, "xnl:NameElement", hospital.name)
    if hospital.lat is not None and hospital.lon is not None:
        add(
            organisation,
            "OrganizationGeoLocation/gml:Point/gml:pos",
            f"{hospital.lat:.5f} {hospital.lon:.5f}",
        )
    if incident.drill:
        add(organisation, "CommentText", "DRILL: not a real report.")


def _emergency_department(parent: Element, load: Load, incident: Incident) -> None:
    department, status = add(parent, "EmergencyDepartmentStatus"), Hospital.Status(load.report.status)
    if load.report.status_at or load.has_answer:
        traffic = add(department, "EMSTraffic")
        is_open = status == Hospital.Status.OPEN
        add(
            traffic,
            "EMSTrafficStatus",
            "Normal" if is_open else "Advisory" if load.is_open_to(incident) else "Closed",
        )
        if not is_open:
            add(traffic, "EMSTrafficReason", status.label)
    if (remaining := load.room) is not None:
        capacity = add(department, "EMSCapacity")
        for category, colour in COLOURS.items():
            code = add(capacity, "TriageCode")
            add(code, "TriageCodeValue", colour)
            add(code, "TriageCountQuantity", remaining[category])
    answered = f"Answered at {stamp(load.report.answered_at)}." if load.has_answer else "No current answer."
    add(
        department,
        "CommentText",
        f"{answered} From this incident: {load.en_route} en route, {load.arrived} arrived.",
    )
    if not incident.drill:
        totals = "In all: {reserved} reserved, {coming} coming, {here} here."
        add(department, "CommentText", totals.format_map(load.totals))
    if slots := load.capacity.plan_remaining:
        add(
            department, "CommentText", f"Beds that the county's plan assigns in advance, still free: {slots}."
        )


def _beds(parent: Element, counts: Mapping[str, int]) -> None:
    status = add(parent, "HospitalBedCapacityStatus")
    for kind, name in BED_TYPES.items():
        if kind in counts:
            beds = add(status, "BedCapacity")
            add(beds, "BedType", name)
            capacity = add(beds, "Capacity")
            add(capacity, "CapacityStatus", "Vacant/Available" if counts[kind] else "NotAvailable")
            add(capacity, "AvailableCount", counts[kind])


def _services(parent: Element, hospital: Hospital) -> None:
    services = add(parent, "ServiceCoverageStatus")
    if "burn" in hospital.capabilities:
        add(services, "Burn", "true")
    if "pediatric" in hospital.capabilities or hospital.pediatric_only or hospital.pediatric_trauma_level:
        add(services, "Pediatrics", "true")
    trauma = add(services, "TraumaCenterServicesIndicator")
    add(trauma, "TraumaCenterServices", "true" if hospital.is_trauma_center else "false")
    if hospital.trauma_level:
        add(trauma, "TraumaCenterServicesLevel", f"Level{hospital.trauma_level}")
    if hospital.pediatric_trauma_level:
        add(services, "CommentText", f"Pediatric trauma level {hospital.pediatric_trauma_level}.")


def _facility(parent: Element, load: Load) -> None:
    report = load.report
    compromised = report.status == Hospital.Status.INTERNAL_DISASTER
    if report.surge_plan or report.decontamination or compromised:
        facility = add(parent, "HospitalFacilityStatus")
        if report.surge_plan:
            add(facility, "HospitalEOCPlan", "Active")
        if report.decontamination:
            add(facility, "DeconCapacity/DeconCapacityStatus", "Open")
        if compromised:
            add(facility, "FacilityStatus", "Compromised")
