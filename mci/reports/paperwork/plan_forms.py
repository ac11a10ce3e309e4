"""The forms that a plan may list as its own."""

from mci.reports.paperwork.layouts import Block, Blocks, Chart, Column, Form, Table
from mci.reports.paperwork.standard_forms import (
    COUNTS,
    DISTRIBUTION,
    INCIDENT,
    REQUESTS,
    SIZE_UP,
    prepared_by,
)

PREPARED = prepared_by("Prepared by")
AT_THE_SCENE = Blocks(
    Block("Incident name", "name", 1.5),
    Block("Incident location", "place", 1.5),
    Block("Date", "declared_at"),
)

TAG = Column("Triage tag", "tags", 1.1)
CATEGORY = Column("Triage level", "category", 0.95)
PATIENT = Column("Patient name", "patient", 2)
AGE, SEX = Column("Age", "age", 0.6), Column("Gender", "sex", 0.75)
COMPLAINT = Column("Chief complaint", "complaint", 2)
PROVIDER, UNIT = Column("Transport provider", "provider", 1.2), Column("Unit", "unit")
DESTINATION = Column("Destination", "destination", 1.5)
DEPARTED, ETA = Column("Departed", "departed_at", 1.1), Column("ETA", "eta", 1.1)
ARRIVED = Column("Arrived", "arrived_at", 1.1)
WHEREABOUTS = Column("Now", "whereabouts", 1.5)


def _patient_list(form_id: str, title: str, key: str, *columns: Column) -> Form:
    table = Table("Patients", key, columns)
    return Form(form_id, title, INCIDENT, [table], PREPARED, identified=True, landscape=True, csv=key)


def _checklist(key: str) -> Table:
    columns = [
        Column("Check", "done", 0.5),
        Column("Item", "item", 5),
        Column("By", "by", 1.6),
        Column("Time", "at"),
    ]
    return Table("Checklist", key, columns, 4)


POST_EVENT_REPORT = Form(
    "post-event-report",
    "Post-Event Report",
    Blocks(
        Block("Incident", "name", 1.5),
        Block("MCI date/time", "declared_at"),
        Block("CAD incident number", "number"),
        Block("Report completed by", "prepared_by", 1.2),
    ),
    [
        Blocks(
            Block("Call sign", "call_sign"),
            Block("Location", "place", 2),
            Block("Incident type", "kind"),
            Block("Level", "level"),
        ),
        SIZE_UP,
        Blocks(
            Block("Incident Commander", "commander"),
            Block("Medical Group Supervisor", "supervisor"),
            Block("Triage leader", "triage_leader"),
        ),
        Blocks(
            Block("Treatment leader", "treatment_leader"),
            Block("Staging leader", "staging_leader"),
            Block("Transport leader", "transport_leader"),
        ),
        COUNTS,
        Blocks(
            Block("Location of command post", "command_post"),
            Block("Location of triage", "triage_area"),
            Block("Location of treatment", "treatment_area"),
        ),
        Blocks(
            Block("Location of Minor (green) treatment", "minor_area"),
            Block("Location of transport", "loading_area"),
            Block("Location of staging", "staging"),
        ),
        Blocks(
            Block("Location of supply", "supply_area"),
            Block("Location of rehab", "rehab_area"),
            Block("Location of morgue", "morgue"),
        ),
        Table(
            "Units dispatched",
            "unit_kinds",
            [
                Column("Type", "kind"),
                Column("Units", "units"),
                Column("Patients carried", "carried"),
                Column("First departure", "first"),
                Column("Last departure", "last"),
            ],
            4,
        ),
        DISTRIBUTION,
        Blocks(Block("Summary of the incident", "narrative", lines=7)),
        Blocks(Block("Lessons and recommendations", "lessons", lines=5)),
    ],
)

PATIENT_LOG = _patient_list(
    "patient-log",
    "Patient Log",
    "patients",
    *(TAG, CATEGORY, PATIENT, AGE, SEX, COMPLAINT, PROVIDER, UNIT, DESTINATION, DEPARTED),
    Column("City/state of origin (out of county)", "origin", 1.4),
    WHEREABOUTS,
)
_CARRIED = (
    TAG,
    CATEGORY,
    PATIENT,
    AGE,
    SEX,
    COMPLAINT,
    Column("Unit type", "unit_kind", 0.7),
    PROVIDER,
    UNIT,
    DESTINATION,
    DEPARTED,
    ETA,
)
GROUND_LOG = _patient_list("ground-patient-log", "Ground Patient Log", "by_ground", *_CARRIED)
AIR_LOG = _patient_list("air-patient-log", "Air Patient Log", "by_air", *_CARRIED)
TRANSPORT_TRACKING = _patient_list(
    "transport-tracking",
    "Transportation Tracking Worksheet",
    "transported",
    *(UNIT, PROVIDER, TAG, CATEGORY, PATIENT, AGE, SEX, COMPLAINT, DESTINATION, DEPARTED, ARRIVED),
)
AMBULANCE_TRACKING = Form(
    "ambulance-tracking",
    "Tracking Worksheet for Each Ambulance",
    INCIDENT,
    [
        Blocks(Block("Unit", "carrier"), Block("Transport provider", "carrier_agency")),
        Table(
            "Patients",
            "carried",
            (TAG, CATEGORY, PATIENT, AGE, SEX, COMPLAINT, DESTINATION, DEPARTED, ARRIVED),
            12,
        ),
    ],
    PREPARED,
    identified=True,
    landscape=True,
    each="carriers",
    csv="carried",
    csv_columns=[Column("Unit", "carrier")],
)
TRANSPORT_SUMMARY = _patient_list(
    "transport-summary",
    "Transportation Summary",
    "patients",
    *(TAG, PATIENT, CATEGORY, COMPLAINT, UNIT, DESTINATION, DEPARTED, ETA, WHEREABOUTS),
)

ROUTING_WORKSHEET = Form(
    "routing-worksheet",
    "Routing Worksheet",
    INCIDENT,
    [
        Table(
            "Hospitals",
            "hospitals",
            [
                Column("Hospital", "hospital", 2),
                Column("Trauma center", "trauma", 1.4),
                Column("Status", "status", 1.3),
                Column("First round", "first_round", 3),
                Column("Immediate sent", "immediate"),
                Column("Delayed sent", "delayed"),
                Column("Minor sent", "minor"),
                Column("Other sent", "other"),
                Column("Total sent", "sent"),
                Column("Can still take", "remaining"),
            ],
        )
    ],
    PREPARED,
    landscape=True,
    csv="hospitals",
)

BRANCH_WORKSHEET = Form(
    "branch-worksheet",
    "Branch Worksheet",
    INCIDENT,
    [Chart("Positions", "chart"), _checklist("supervisor_checklist"), REQUESTS],
    PREPARED,
)

STAGING_STATUS = Form(
    "staging-status",
    "Staging Status",
    Blocks(
        Block("1. Incident name", "name", 2),
        Block("2. Date prepared", "today"),
        Block("3. Time prepared", "time"),
    ),
    [
        Table(
            "Ambulances",
            "staging_times",
            [
                Column("Agency", "agency", 1.6),
                Column("Unit number", "unit", 1.3),
                Column("Level", "kind", 0.7, hint="ALS / BLS"),
                Column("Time in staging area", "since"),
                Column("Time out of staging area", "until"),
            ],
        )
    ],
    PREPARED,
    csv="staging_times",
)

SUPPLY_INVENTORY = Form(
    "supply-inventory",
    "Supply Receipt and Inventory",
    INCIDENT,
    [
        Table(
            "Inventory",
            "stock",
            [
                Column("Item", "item", 3),
                Column("Received", "received"),
                Column("Issued", "issued"),
                Column("On hand", "on_hand"),
            ],
            10,
        ),
        Table(
            "Receipts and issues",
            "supply_movements",
            [
                Column("Time", "at"),
                Column("Item", "item", 2.4),
                Column("Received", "received", 0.7),
                Column("Issued", "issued", 0.7),
                Column("From or to", "party", 1.8),
                Column("Recorded by", "by", 1.6),
            ],
        ),
    ],
    PREPARED,
    csv="supply_movements",
)

PATIENT_STATUS_SHEET = Form(
    "patient-status-sheet",
    "Patient Status Sheet",
    AT_THE_SCENE,
    [
        Table(
            "Hospitals",
            "hospitals",
            [
                Column("Hospital", "hospital", 3),
                Column("Can handle", "can_take"),
                Column("Number sent", "sent"),
            ],
            5,
        ),
        Table(
            "Patients",
            "patients",
            [
                TAG,
                Column("Priority", "category"),
                PATIENT,
                Column("Transporting unit", "unit", 1.2),
                Column("Time out", "departed_at"),
                Column("Hospital", "destination", 1.6),
            ],
            15,
        ),
        Blocks(Block("Notes", lines=3)),
    ],
    PREPARED,
    identified=True,
    csv="patients",
)

TRIAGE_WORKSHEET = Form(
    "triage-worksheet",
    "Triage Worksheet",
    AT_THE_SCENE,
    [
        Blocks(Block("Led by", "triage_leader"), Block("Triage area", "triage_area")),
        _checklist("triage_checklist"),
        COUNTS,
        Blocks(Block("Notes", lines=8)),
    ],
    PREPARED,
)

TREATMENT_WORKSHEET = Form(
    "treatment-worksheet",
    "Treatment Worksheet",
    AT_THE_SCENE,
    [
        Blocks(
            Block("Led by", "treatment_leader"),
            Block("Treatment areas", "treatment_area"),
            Block("Minor (green) area", "minor_area"),
        ),
        _checklist("treatment_checklist"),
        COUNTS,
        Table("Care given", "care", [Column("Treatment", "treatment", 4), Column("Times", "times")], 4),
        Blocks(Block("Notes", lines=5)),
    ],
    PREPARED,
)

INCIDENT_LOG = Form(
    "incident-log",
    "Incident Log",
    INCIDENT,
    [
        Table(
            "Patients",
            "patients",
            [TAG, CATEGORY, PATIENT, AGE, SEX, UNIT, DESTINATION, DEPARTED, WHEREABOUTS],
            9,
        ),
        Table("Events", "events", [Column("Time", "at"), Column("Event", "text", 8), Column("By", "by", 2)]),
    ],
    PREPARED,
    identified=True,
    landscape=True,
    csv="patients",
)

FORMS = (
    *(
        POST_EVENT_REPORT,
        PATIENT_LOG,
        GROUND_LOG,
        AIR_LOG,
        ROUTING_WORKSHEET,
        TRANSPORT_TRACKING,
        AMBULANCE_TRACKING,
    ),
    *(BRANCH_WORKSHEET, TRANSPORT_SUMMARY, STAGING_STATUS, SUPPLY_INVENTORY),
    *(PATIENT_STATUS_SHEET, TRIAGE_WORKSHEET, TREATMENT_WORKSHEET, INCIDENT_LOG),
)
