"""An incident that fills every form, and ways to read the forms back."""

import csv
import io

from pypdf import PdfReader

from incidents.models import Incident
from mci.reports.paperwork.catalogue import CATALOGUE
from mci.reports.paperwork.pdf import pdf_of
from mci.reports.paperwork.snapshot import snapshot_of
from mci.reports.paperwork.tables import csv_of
from tests.support.cast import ago, declare

NAMES = {
    "SF-101": "Nguyễn Thị Hồng Ngọc",
    "SF-102": "José Ñúñez Peña",
    "SF-103": "陳美玲",
    "SF-104": '=SUM(A1) <b>"Quill"</b>',
    "SF-105": "Zebulon Fictional",
}
RECORD_NUMBER = "MRN-778812"


def worked_incident(supervisor, dispatcher, **declared):
    """Two went to the plan's first hospital, one flew to its last, and two are on scene."""
    incident = declare(supervisor, at=ago(60), **declared)
    first, last = incident.plan.hospitals[0].slug, incident.plan.hospitals[-1].slug

    def send(minutes, type_name, **data):
        return supervisor.send(type_name, incident, at=ago(minutes), **data)

    send(59, "position.take", position="medical-group-supervisor")
    send(58, "position.assign", position="triage-leader", name="Engine 3 Captain")
    send(58, "incident.size_up", place="5th and Market", hazards="Leaking diesel", cad_number="F-2291")
    send(57, "area.set", kind="staging", location="Mission Street")
    send(57, "area.set", kind="immediate", location="The plaza")
    send(56, "count.patients", immediate=3, delayed=2)
    send(55, "resource.request", kind="als", quantity=4, report_to="Staging")
    send(54, "supply.record", movement="received", item="Blankets", quantity=40)
    item = incident.plan.position("triage-leader").checklist[0]
    send(53, "checklist.tick", checklist="job.triage-leader", item=item)
    for (tag, name), category in zip(NAMES.items(), ["immediate"] * 3 + ["delayed", "minor"], strict=True):
        send(50, "patient.triage", tag=tag, category=category)
        send(49, "patient.describe", tag=tag, name=name, age=34, sex="female", complaint="Crushed leg")
    send(48, "patient.treat", tag="SF-101", treatment="tourniquet")
    send(45, "unit.check_in", unit="Medic 7", kind="als", agency="Bay Ambulance")
    send(44, "unit.check_in", unit="Lifeflight 1", kind="air")
    send(40, "trip.depart", unit="Medic 7", hospital=first, tags=["SF-101", "SF-102"])
    send(35, "trip.depart", unit="Lifeflight 1", hospital=last, tags=["SF-103"])
    stay = {
        "record_number": RECORD_NUMBER,
        "category": "delayed",
        "procedures": "CT",
        "disposition": "surgery",
    }
    dispatcher.send("patient.update_stay", incident, tag="SF-101", hospital=first, at=ago(25), **stay)
    send(20, "log.note", text="The north gate is open.")
    send(
        5,
        "paperwork.write",
        objectives="Clear the bus",
        narrative="A bus overturned.",
        lessons="Stage sooner.",
    )
    return Incident.objects.get(pk=incident.pk)


def pages_in(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def printed(incident, form_id, **only):
    return " ".join(pages_in(pdf_of([CATALOGUE[form_id]], snapshot_of(_fresh(incident), **only))))


def rows_in(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def table(incident, form_id, **only):
    return rows_in(csv_of(CATALOGUE[form_id], snapshot_of(_fresh(incident), **only)))


def _fresh(incident):
    return Incident.objects.get(pk=incident.pk)
