"""The words that plans, commands and screens share."""

from typing import Literal, get_args

Category = Literal["immediate", "delayed", "minor", "expectant", "deceased"]
CATEGORIES: tuple[Category, ...] = get_args(Category)
# The categories that hospitals offer beds for, in transport order.
BedCategory = Literal["immediate", "delayed", "minor"]
BED_CATEGORIES: tuple[BedCategory, ...] = get_args(BedCategory)
# Delayed and Deceased share a first letter, so the dead take the X of a crossed-out tag.
CATEGORY_LETTERS = {
    "immediate": "I",
    "delayed": "D",
    "minor": "M",
    "expectant": "E",
    "deceased": "X",
    "untriaged": "?",
}

Protocol = Literal["start", "jumpstart", "salt"]
Capability = Literal["pediatric", "burn", "microsurgery", "obstetric", "decontamination"]
Need = Literal["trauma_center", "pediatric", "burn", "microsurgery", "obstetric"]

# The kinds of organisation that a level gives orders to.
Party = Literal["field", "dispatch", "ambulance", "hospital", "agency"]
PARTY_NAMES = {
    "field": "Scene",
    "dispatch": "Dispatch",
    "ambulance": "Ambulance providers",
    "hospital": "Hospitals",
    "agency": "EMS agency",
}

Diversion = Literal["honoured", "suspended_for_mci", "suspended"]
DIVERSION_RULES = {
    "honoured": "Diversion applies",
    "suspended_for_mci": "Diversion is suspended for this incident's patients",
    "suspended": "Diversion is suspended for all patients",
}
RING_DOWN_RULES = {
    "yes": "Crews ring down the hospital",
    "no": "Crews do not ring down",
    "until_medical_communications": "Crews ring down until Medical Communications is staffed",
    "on_a_clear_frequency": "Crews ring down only on a clear frequency",
}

# The forms that a plan may list. mci/reports/paperwork/ declares each.
FORM_IDS = (
    *("post-event-report", "patient-log", "ground-patient-log", "air-patient-log"),
    *("routing-worksheet", "transport-tracking", "ambulance-tracking", "transport-summary", "incident-log"),
    *("branch-worksheet", "staging-status", "supply-inventory"),
    *("patient-status-sheet", "triage-worksheet", "treatment-worksheet"),
    *("situation-report", "ics-201", "ics-206", "ics-207", "ics-211", "ics-213rr", "ics-214", "hics-254"),
)
