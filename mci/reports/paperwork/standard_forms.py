"""The forms that every plan has. The ICS forms carry the block numbers of FEMA's blanks."""

from mci.reports.paperwork.layouts import Block, Blocks, Chart, Column, Form, NewPage, Table

NAME = Block("1. Incident Name", "name", 2)
NUMBER = Block("2. Incident Number", "number")
PERIOD = Blocks(NAME, Block("2. Operational Period: From", "declared_at"), Block("To", "until"))
INCIDENT = Blocks(
    Block("Incident name", "name", 2),
    Block("Incident type", "kind", 0.7),
    Block("Incident number", "number", 0.8),
    Block("Declared", "declared_at"),
)
SIZE_UP = Blocks(Block("Hazards", "hazards"), Block("Access", "access"), Block("Egress", "egress"))
COUNTS = Table(
    "Patients",
    "counts",
    [
        Column("Category", "category", 1.4),
        Column("Reported", "reported"),
        Column("Tagged", "tagged"),
        Column("On scene", "on_scene"),
        Column("En route", "en_route"),
        Column("Arrived", "arrived"),
        Column("Released", "released"),
        Column("Of those arrived, died", "died", 1.1),
        Column("As first triaged", "at_the_scene", 1.1),
    ],
)
DISTRIBUTION = Table(
    "Patients by hospital, where they are now",
    "receiving",
    [
        Column("Hospital", "hospital", 2.4),
        Column("Immediate", "immediate", 1.15),
        Column("Delayed", "delayed"),
        Column("Minor", "minor", 0.8),
        Column("Other", "other", 0.8),
        Column("Sent", "sent", 0.8),
        Column("Arrived", "arrived"),
        Column("En route", "en_route"),
        Column("Walked or brought in", "unsent", 1.1),
        Column("Transferred in", "transferred", 1.25),
        Column("Died", "died", 0.7),
    ],
    5,
)
REQUESTS = Table(
    "Resources requested",
    "requests",
    [
        Column("No.", "request", 0.4),
        Column("Quantity", "quantity", 0.7),
        Column("Resource", "resource", 3),
        Column("Requested", "asked_at"),
        Column("Arrived", "arrived", 0.7),
        Column("Status", "status"),
    ],
    4,
)


def prepared_by(label: str, name: str = "prepared_by", position: str = "prepared_as") -> Blocks:
    return Blocks(
        Block(f"{label}: Name", name, 1.2),
        Block("Position/Title", position, 1.3),
        Block("Signature", width=1.2),
        Block("Date/Time", "now"),
    )


ICS_201 = Form(
    "ics-201",
    "Incident Briefing (ICS 201)",
    Blocks(NAME, NUMBER, Block("3. Date/Time Initiated", "declared_at")),
    [
        Blocks(Block("4. Map/Sketch", "sketch", lines=21)),
        Blocks(Block("5. Situation Summary and Health and Safety Briefing", "situation", lines=24)),
        NewPage(),
        Blocks(Block("7. Current and Planned Objectives", "objectives", lines=10)),
        Table(
            "8. Current and Planned Actions, Strategies, and Tactics",
            "actions",
            [Column("Time", "at"), Column("Actions", "text", 7)],
        ),
        NewPage(),
        Chart("9. Current Organization", "chart"),
        NewPage(),
        Table(
            "10. Resource Summary",
            "resources",
            [
                Column("Resource", "resource", 2.2),
                Column("Resource Identifier", "identifier", 1.3),
                Column("Date/Time Ordered", "ordered_at", 1.1),
                Column("ETA", width=0.7),
                Column("Arrived", "has_arrived", 0.6),
                Column("Notes (location/assignment/status)", "notes", 2.6),
            ],
        ),
    ],
    prepared_by("6. Prepared by"),
    official=True,
    csv="resources",
)

ICS_206 = Form(
    "ics-206",
    "Medical Plan (ICS 206)",
    PERIOD,
    [
        Table(
            "3. Medical Aid Stations",
            "aid_stations",
            [
                Column("Name", "area", 1.5),
                Column("Location", "location", 2),
                Column("Contact Number(s)/Frequency", "channel", 1.5),
                Column("Paramedics on Site?", hint="Yes / No"),
            ],
            5,
        ),
        Table(
            "4. Transportation (air or ground)",
            "services",
            [
                Column("Ambulance Service", "service", 1.5),
                Column("Location", "location", 2),
                Column("Contact Number(s)/Frequency", "contact", 1.5),
                Column("Level of Service", "levels", hint="ALS / BLS"),
            ],
            4,
        ),
        Table(
            "5. Hospitals",
            "hospitals",
            [
                Column("Hospital Name", "name_and_status", 3),
                Column("Address, Latitude & Longitude if Helipad", "address", 2.3),
                Column("Contact Number(s)/ Frequency", "phone", 1.4),
                Column("Travel Time: Air", "air", 0.85),
                Column("Travel Time: Ground", "ground", 0.85),
                Column("Trauma Center", "trauma", 1.3),
                Column("Burn Center", "burn", 0.95),
                Column("Helipad", "helipad", 0.7),
            ],
            5,
        ),
        Blocks(
            Block("6. Special Medical Emergency Procedures", "procedures", 4, lines=5),
            Block("Aviation assets used", "aviation", hint="Yes / No"),
        ),
    ],
    Blocks(
        Block("7. Prepared by (Medical Unit Leader)", "prepared_by", 1.4),
        Block("Signature"),
        Block("8. Approved by (Safety Officer)", width=1.2),
        Block("Signature"),
        Block("Date/Time", "now"),
    ),
    official=True,
    csv="hospitals",
)

ICS_207 = Form(
    "ics-207",
    "Incident Organization Chart (ICS 207)",
    PERIOD,
    [Chart("3. Organization Chart", "chart")],
    prepared_by("4. Prepared by"),
    landscape=True,
    official=True,
)

ICS_211 = Form(
    "ics-211",
    "Incident Check-In List (ICS 211)",
    Blocks(
        NAME, NUMBER, Block("3. Check-In Location", "staging", 2), Block("4. Start Date/Time", "declared_at")
    ),
    [
        Table(
            "Check-In Information",
            "check_ins",
            [
                Column("5. State", width=0.7),
                Column("5. Agency", "agency", 1.3),
                Column("5. Category", "category", 1.1),
                Column("5. Kind", "kind", 0.9),
                Column("5. Type", "type", 0.8),
                Column("5. Resource Name or Identifier", "identifier", 1.5),
                Column("5. ST or TF", "team", 0.8),
                Column("6. Order Request #", width=0.87),
                Column("7. Date/Time Check-In", "at", 1.35),
                Column("8. Leader’s Name", "leader", 1.2),
                Column("9. Total Number of Personnel", "people", 0.92),
                Column("10. Incident Contact Information", "contact", 1.1),
                Column("11. Home Unit or Agency", "home", 1.3),
                Column("12. Departure Point, Date and Time", width=1.1),
                Column("13. Method of Travel", width=0.95),
                Column("14. Incident Assignment", "assignment", 1.45),
                Column("15. Other Qualifications", width=1.2),
                Column("16. Data Provided to Resources Unit", width=0.92),
            ],
        )
    ],
    prepared_by("17. Prepared by"),
    landscape=True,
    official=True,
    csv="check_ins",
)

ICS_213RR = Form(
    "ics-213rr",
    "Resource Request Message (ICS 213 RR)",
    Blocks(NAME, Block("2. Date/Time", "asked_at"), Block("3. Resource Request Number", "request")),
    [
        Table(
            "4. Order",
            "order",
            [
                Column("Qty.", "quantity", 0.5),
                Column("Kind", "resource_kind", 1.6),
                Column("Type", "type", 0.6),
                Column("Detailed Item Description", "detail", 3),
                Column("Arrival: Requested"),
                Column("Arrival: Estimated"),
                Column("Cost", width=0.7),
            ],
            7,
        ),
        Blocks(Block("5. Requested Delivery/Reporting Location", "report_to", lines=2)),
        Blocks(Block("6. Suitable Substitutes and/or Suggested Sources", lines=2)),
        Blocks(
            Block("7. Requested by Name/Position", "asked_by"),
            Block("8. Priority", "priority", hint="Urgent / Routine / Low"),
            Block("9. Section Chief Approval"),
        ),
        Blocks(Block("10. Logistics Order Number", "mission"), Block("11. Supplier Phone/Fax/Email")),
        Blocks(Block("12. Name of Supplier/POC", "provider")),
        Blocks(Block("13. Notes", "steps", lines=6)),
        Blocks(Block("14. Approval Signature of Auth Logistics Rep", width=2), Block("15. Date/Time")),
        Blocks(Block("16. Order placed by", hint="SPUL / PROC")),
        Blocks(Block("17. Reply/Comments from Finance", lines=4)),
        Blocks(Block("18. Finance Section Signature", width=2), Block("19. Date/Time")),
    ],
    official=True,
    each="requests",
    csv="order",
    csv_columns=[
        Column("Request", "request"),
        Column("Requested", "asked_at"),
        Column("Requested by", "asked_by"),
        Column("Priority", "priority"),
        Column("Status", "status"),
        Column("Supplier", "provider"),
    ],
)

ICS_214 = Form(
    "ics-214",
    "Activity Log (ICS 214)",
    PERIOD,
    [
        Blocks(
            Block("3. Name", "person"),
            Block("4. ICS Position", "position"),
            Block("5. Home Agency (and Unit)", "agency"),
        ),
        Table(
            "6. Resources Assigned",
            "assigned",
            [
                Column("Name", "person"),
                Column("ICS Position", "position"),
                Column("Home Agency (and Unit)", "agency"),
            ],
            6,
        ),
        Table(
            "7. Activity Log",
            "activity",
            [Column("Date/Time", "at"), Column("Notable Activities", "text", 7)],
        ),
    ],
    prepared_by("8. Prepared by", "person", "position"),
    identified=True,
    official=True,
    each="activity_logs",
    csv="activity",
    csv_columns=[Column("Name", "person"), Column("ICS Position", "position")],
)

SITUATION_REPORT = Form(
    "situation-report",
    "Situation Report",
    INCIDENT,
    [
        Blocks(Block("Location", "place", 2), Block("Level", "level"), Block("State", "state", 1.5)),
        SIZE_UP,
        Blocks(Block("Latest update", "update", 2, lines=2), Block("Standing rules", "rules", 1.5)),
        COUNTS,
        DISTRIBUTION,
        Blocks(Block("Transport units", "fleet"), Block("Modified responses", "modified_responses")),
        REQUESTS,
        Blocks(Block("Objectives", "objectives", lines=2)),
    ],
    prepared_by("Prepared by"),
    official=True,
    csv="counts",
)

HICS_254 = Form(
    "hics-254",
    "Disaster Victim/Patient Tracking (HICS 254)",
    Blocks(
        Block("Hospital", "hospital", 2),
        Block("Incident name", "name", 2),
        Block("From", "declared_at"),
        Block("To", "now"),
    ),
    [
        Table(
            "Patients",
            "stays",
            [
                Column("Field tag", "tags", 1.1),
                Column("Medical record number", "record_number", 1.1),
                Column("Name", "patient", 2.2),
                Column("Sex", "sex", 0.7),
                Column("Age", "age", 0.6),
                Column("Triage category", "category", 0.9),
                Column("Arrived", "arrived_at"),
                Column("Procedures", "procedures", 2),
                Column("Disposition", "disposition", 1.6),
                Column("Disposition time", "disposition_at"),
            ],
        )
    ],
    Blocks(Block("Prepared by: Name"), Block("Signature"), Block("Date/Time", "now")),
    identified=True,
    landscape=True,
    each="hospital_logs",
    csv="stays",
    csv_columns=[Column("Hospital", "hospital")],
)

FORMS = (SITUATION_REPORT, ICS_201, ICS_206, ICS_207, ICS_211, ICS_213RR, ICS_214, HICS_254)
