from datetime import datetime
from typing import Any

from django.http import HttpRequest
from ninja import Query, Router
from pydantic import BaseModel, Field

from hospitals.queries import Ledger, hospital_ledgers
from incidents.access import require_host, user_of
from incidents.api import Page, Window, page

router = Router(tags=["hospitals"])


class HospitalOut(BaseModel):
    slug: str
    name: str
    short_name: str
    lat: float | None
    lon: float | None
    trauma_level: int | None
    pediatric_trauma_level: int | None
    pediatric_only: bool
    helipad: bool
    capabilities: list[str]
    takes_immediate: bool
    out_of_county: bool
    alternate_care_site: bool
    confirmed: bool
    status: str = "open"


def _hospital_out(ledger: Ledger) -> HospitalOut:
    return HospitalOut(**vars(ledger.hospital), status=ledger.report.status)


class BedCounts(BaseModel):
    immediate: int
    delayed: int
    minor: int


class PlanBeds(BaseModel):
    categories: list[str]
    count: int


class LedgerOut(BaseModel):
    """Someone not yet triaged counts in a Delayed bed, and an Expectant patient in an Immediate one."""

    slug: str
    status: str
    reserved: BedCounts
    coming: BedCounts
    here: BedCounts
    room: BedCounts | None = Field(
        description="What remains of its answer: null without one, and 0 when closed."
    )
    plan_beds: list[PlanBeds] = Field(
        description="Those that the plan assigns in advance, and are still free."
    )
    over: int
    answered_at: datetime | None
    asked_at: datetime | None = Field(description="The first poll that it has not answered.")
    diversion_type: str | None
    diversion_until: datetime | None


def _ledger_out(ledger: Ledger) -> LedgerOut:
    report = ledger.report
    return LedgerOut.model_validate(
        {
            **ledger.beds,
            "slug": ledger.hospital.pk,
            "status": report.status,
            "room": ledger.room,
            "plan_beds": [vars(beds) for beds in ledger.capacity.plan_beds],
            "over": ledger.capacity.over,
            "answered_at": report.answered_at if ledger.has_answer else None,
            "asked_at": ledger.asked_at,
            "diversion_type": report.diversion_type or None,
            "diversion_until": report.diversion_until,
        }
    )


@router.get("/beds", response=Page[LedgerOut])
def list_beds(request: HttpRequest, window: Query[Window]) -> dict[str, Any]:
    """The county's ledger, across real incidents."""
    require_host(user_of(request))
    return page(hospital_ledgers(None), window, _ledger_out)


@router.get("/hospitals", response=Page[HospitalOut])
def list_hospitals(request: HttpRequest, window: Query[Window]) -> dict[str, Any]:
    return page(hospital_ledgers(None, everyone=True), window, _hospital_out)
