"""A hospital's choices, with the words that screens and logs use for them."""

from typing import Literal

from django.db.models import TextChoices


class Disposition(TextChoices):
    EMERGENCY = "emergency", "Emergency department"
    SURGERY = "surgery", "Surgery"
    ADMITTED = "admitted", "Admitted"
    DISCHARGED = "discharged", "Discharged"
    TRANSFERRED = "transferred", "Transferred"
    DIED = "died", "Died"


NO_LONGER_THERE = (Disposition.DISCHARGED, Disposition.TRANSFERRED, Disposition.DIED)


class Diversion(TextChoices):
    """Whom a hospital is turning away."""

    FULL = "full", "ED full"
    TRAUMA = "trauma", "Trauma"
    CT = "ct", "CT down"
    CARDIAC = "cardiac", "Cardiac"
    STROKE = "stroke", "Stroke"


# The HAvBED categories.
BedType = Literal[
    "adult_icu",
    "medical_surgical",
    "burn",
    "pediatric_icu",
    "pediatric",
    "psychiatric",
    "isolation",
    "operating_room",
]
BED_TYPES: dict[BedType, str] = {
    "adult_icu": "Adult ICU",
    "medical_surgical": "Medical/surgical",
    "burn": "Burn",
    "pediatric_icu": "Pediatric ICU",
    "pediatric": "Pediatric",
    "psychiatric": "Psychiatric",
    "isolation": "Airborne isolation",
    "operating_room": "Operating rooms",
}
