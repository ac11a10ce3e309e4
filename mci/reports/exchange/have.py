"""Each hospital's status and beds in EDXL-HAVE 1.0. What a hospital has not reported is left out."""

from collections.abc import Mapping
from xml.etree.ElementTree import Element

from django.http import Http404

from hospitals.models import Hospital
from hospitals.queries import Ledger, hospital_ledgers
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
    ledgers = hospital_ledgers(incident)
    if not ledgers:
        raise Http404("The county lists no hospital, and EDXL-HAVE needs at least one.")
    root = Element("HospitalStatus", NAMESPACES)
    for ledger in ledgers:
        hospital, report = add(root, "Hospital"), ledger.report
        _organisation(hospital, ledger.hospital, incident)
        _emergency_department(hospital, ledger, incident)
        if ledger.has_answer and report.bed_types:
            _beds(hospital, report.bed_types)
        _services(hospital, ledger.hospital)
        _facility(hospital, ledger)
        # The counts fall as patients are sent, so they are as of now. The answer's own time is in a comment.
        said = [at for at in (report.status_at, report.flags_at) if at]
        updated = incident.now() if ledger.has_answer else max(said, default=incident.declared_at)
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


def _emergency_department(parent: Element, ledger: Ledger, incident: Incident) -> None:
    department, status = add(parent, "EmergencyDepartmentStatus"), Hospital.Status(ledger.report.status)
    if ledger.report.status_at or ledger.has_answer:
        traffic = add(department, "EMSTraffic")
        is_open = status == Hospital.Status.OPEN
        add(
            traffic,
            "EMSTrafficStatus",
            "Normal" if is_open else "Advisory" if ledger.is_open_to(incident) else "Closed",
        )
        if not is_open:
            add(traffic, "EMSTrafficReason", status.label)
    if (remaining := ledger.room) is not None:
        capacity = add(department, "EMSCapacity")
        for category, colour in COLOURS.items():
            code = add(capacity, "TriageCode")
            add(code, "TriageCodeValue", colour)
            add(code, "TriageCountQuantity", remaining[category])
    answered = (
        f"Answered at {stamp(ledger.report.answered_at)}." if ledger.has_answer else "No current answer."
    )
    add(
        department,
        "CommentText",
        f"{answered} From this incident: {ledger.en_route} en route, {ledger.arrived} arrived.",
    )
    if not incident.drill:
        totals = "In all: {reserved} reserved, {coming} coming, {here} here."
        add(department, "CommentText", totals.format_map(ledger.totals))
    if slots := ledger.capacity.plan_remaining:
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


def _facility(parent: Element, ledger: Ledger) -> None:
    report = ledger.report
    compromised = report.status == Hospital.Status.INTERNAL_DISASTER
    if report.surge_plan or report.decontamination or compromised:
        facility = add(parent, "HospitalFacilityStatus")
        if report.surge_plan:
            add(facility, "HospitalEOCPlan", "Active")
        if report.decontamination:
            add(facility, "DeconCapacity/DeconCapacityStatus", "Open")
        if compromised:
            add(facility, "FacilityStatus", "Compromised")
