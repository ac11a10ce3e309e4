import io
import re
import shutil
import subprocess
from datetime import timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from pypdf import PdfReader

from incidents.plans.reader import bundled_plans, parse_plan, read_plan
from incidents.plans.vocabulary import FORM_IDS
from incidents.support.datafiles import DataFileError
from mci.reports.paperwork.catalogue import CATALOGUE, forms_of
from mci.reports.paperwork.pdf import DRILL, pdf_of
from mci.reports.paperwork.scrub import Scrubber
from mci.reports.paperwork.snapshot import blank_snapshot, snapshot_of
from mci.reports.paperwork.tables import csv_of
from mci.reports.paperwork.write_up import write_up_of
from tests.support.cast import ago, declare
from tests.support.paperwork import NAMES, RECORD_NUMBER, pages_in, printed, rows_in, table, worked_incident

ICS_BLANKS = Path(__file__).resolve().parents[4] / "shared/data/ics-forms"
EVERY_FORM = list(CATALOGUE.values())


@pytest.fixture
def worked(supervisor, dispatcher):
    return worked_incident(supervisor, dispatcher)


def test_plans_can_list_just_the_forms_that_exist_and_each_is_used():
    used = {name for plan in bundled_plans() for name in forms_of(read_plan(plan).plan)}
    assert set(FORM_IDS) == set(CATALOGUE) == used


def test_another_county_picks_and_retitles_forms_and_is_told_of_a_wrong_one():
    def with_form(entry):
        text = read_plan("alameda").text.replace("{id: incident-log}", entry)
        return parse_plan(text.encode(), "ours.yaml").plan

    plan = with_form("{id: staging-status, title: Form 9, note: Fax it to the agency.}")
    form = next(iter(forms_of(plan).values()))
    [page] = pages_in(pdf_of([form], blank_snapshot(plan)))
    assert "Form 9" in page and "Fax it to the agency." in page and "incident-log" not in forms_of(plan)
    with pytest.raises(DataFileError, match=r"no form staging-statis.*staging-status"):
        with_form("{id: staging-statis}")


def test_every_form_fills_in_and_a_drill_is_marked_on_every_page(supervisor, dispatcher):
    snapshot = snapshot_of(worked_incident(supervisor, dispatcher, drill=True))
    pages = pages_in(pdf_of(EVERY_FORM, snapshot))
    assert all(DRILL in page and "Bus crash" in page for page in pages)
    for form in EVERY_FORM:
        listed_at = int(re.search(rf"(?<!Ground )(?<!Air ){re.escape(form.title)} (\d+)", pages[0])[1])
        assert form.title in pages[listed_at - 1] and "Page 1 of" in pages[listed_at - 1]
        if form.csv:
            assert {row["Drill"] for row in rows_in(csv_of(form, snapshot))} == {"Drill"}, form.id


def test_forms_print_from_the_first_minute(incident):
    snapshot = snapshot_of(incident)
    assert not any(DRILL in page for page in pages_in(pdf_of(EVERY_FORM, snapshot)))
    assert "holds nothing for this form yet" in printed(incident, "ics-213rr")


@pytest.mark.parametrize("name", ["201", "206", "207", "211", "213rr", "214"])
def test_ics_blanks_have_the_block_numbers_of_the_official_ones(name):
    if not (ICS_BLANKS.is_dir() and shutil.which("pdftotext")):
        pytest.skip("needs ../shared/data/ics-forms and pdftotext")

    def blocks(pdf):
        text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True).stdout.decode()
        return set(re.findall(r"(?<!\S)(\d+)\.\s+([A-Z][a-z]+)", text.split("Purpose.")[0]))

    ours = blocks(pdf_of([CATALOGUE[f"ics-{name}"]], blank_snapshot(read_plan("alameda").plan)))
    official = blocks((ICS_BLANKS / f"ics{name}.pdf").read_bytes())
    # ICS 211 heads its block 5 with an instruction.
    assert len(official) > 3 and official - ours <= {("5", "List")}
    assert {number for number, _ in ours} == {number for number, _ in official}


def test_names_print_as_typed_and_a_missing_glyph_is_marked(worked, supervisor):
    supervisor.send("patient.describe", worked, tag="SF-106", name="Nguye\u0302\u0303n \u0645")
    text = printed(worked, "patient-log")
    assert [name for name in NAMES.values() if name not in text] == []
    assert "Nguyễn [U+0645]" in text and "the fonts lack" in text
    assert "'" + NAMES["SF-104"] in [row["Patient name"] for row in table(worked, "patient-log")]


def test_the_scenes_log_keeps_its_own_category_and_trip_after_a_transfer(worked, dispatcher):
    dispatcher.send("trip.transfer", worked, unit="CCT 1", origin="sfgh", hospital="ucsf", tags=["SF-101"])
    rows = {row["Triage tag"]: row for row in table(worked, "patient-log")}
    left = worked.trips.first().departed_at.astimezone(ZoneInfo("America/Los_Angeles"))
    wanted = {"Triage level": "Immediate", "Unit": "Medic 7", "Transport provider": "Bay Ambulance"}
    wanted |= {
        "Destination": "SFGH",
        "Departed": f"{left:%Y-%m-%d %H:%M:%S %Z}",
        "Now": "Transferred to UCSF",
    }
    assert {key: rows["SF-101"][key] for key in wanted} == wanted
    origins = {tag: row["City/state of origin (out of county)"] for tag, row in rows.items()}
    assert origins == dict.fromkeys(NAMES, "") | {"SF-103": "San Francisco, California"}
    assert [row["Triage tag"] for row in table(worked, "air-patient-log")] == ["SF-103"]

    dispatcher.send("patient.describe", worked, tag="SF-101", name="Learnt Later")
    here = table(worked, "hics-254", hospital="sfgh")[0]
    assert (here["Name"], here["Medical record number"]) == (NAMES["SF-101"], RECORD_NUMBER)
    assert (here["Triage category"], here["Disposition"]) == ("Delayed", "Transferred to UCSF")
    [there] = table(worked, "hics-254", hospital="ucsf")
    assert (there["Name"], there["Medical record number"]) == ("Learnt Later", "")


def test_a_unit_has_a_line_for_each_time_in_staging(worked, supervisor):
    supervisor.send("unit.check_in", worked, unit="Medic 7", kind="als")
    rows = [row for row in table(worked, "staging-status") if row["Unit number"] == "Medic 7"]
    assert [bool(row["Time out of staging area"]) for row in rows] == [True, False]


def test_each_position_has_its_own_activity_log(worked, medic):
    medic.send("position.take", worked, position="treatment-leader")
    medic.send("log.note", worked, text="Out of splints.")
    lines = {(row["ICS Position"], row["Notable Activities"]) for row in table(worked, "ics-214")}
    assert {at for at, text in lines if text == "Out of splints."} == {"Treatment Unit Leader"}
    assert {at for at, text in lines if "north gate" in text} == {"Medical Group Supervisor"}
    assert {row["Name"] for row in table(worked, "ics-214", person=str(medic.user.pk))} == {"Medic"}


def test_long_tables_and_texts_run_on_with_their_headers_and_lose_nothing(incident, supervisor):
    tags, words = [f"W{n:03}" for n in range(70)], [f"word{n}x" for n in range(1900)]
    for half in (tags[:35], tags[35:]):
        supervisor.send("patient.triage_walking", incident, tags=half)
    supervisor.send("patient.describe", incident, tag="W010", complaint=" ".join(words[:220]))
    supervisor.send("paperwork.write", incident, narrative=" ".join(words))
    pages = pages_in(pdf_of([CATALOGUE["patient-log"]], snapshot_of(incident)))
    assert len(pages) > 3
    for number, page in enumerate(pages, 1):
        assert "Chief complaint" in page and f"Page {number} of {len(pages)}" in page
    assert re.findall(r"W\d{3}", " ".join(pages)) == tags
    assert re.findall(r"word\d+x", " ".join(pages)) == words[:220]
    assert re.findall(r"word\d+x", printed(incident, "post-event-report")) == words


def test_the_longest_headings_leave_subscription_for_the_form(incident, supervisor):
    longest = "\u0645" * 120
    supervisor.send("incident.size_up", incident, name=longest)
    supervisor.send("paperwork.write", incident, prepared_by=longest)
    assert "Page 1 of 1" in printed(incident, "ics-211")


def test_no_identifier_reaches_a_quality_report_whatever_it_was_typed_into(worked, supervisor, dispatcher):
    supervisor.send("patient.describe", worked, tag="SF-105", name="Renamed Since")
    leak = f"zebulon, NGUYEN, Pena, 美玲说, sf 103, {RECORD_NUMBER}"
    size_up = dict.fromkeys(("name", "place", "hazards", "contaminant", "access", "egress"), leak)
    for type_name, data in [
        (
            "paperwork.write",
            dict.fromkeys(("objectives", "narrative", "lessons", "procedures"), f"Then {leak}"),
        ),
        ("incident.size_up", size_up | {"cad_number": "SF-101", "medical_channel": "Zebulon"}),
        ("incident.post_update", {"text": leak}),
        ("area.set", {"kind": "minor", "name": "Zebulon", "location": leak}),
        ("group.add", {"name": "Zebulon"}),
        ("resource.request", {"kind": "supplies", "detail": leak, "report_to": leak}),
        ("supply.record", {"movement": "received", "item": leak, "quantity": 1, "party": leak}),
        ("unit.check_in", {"unit": "Zebulon's car", "kind": "private", "agency": leak}),
        ("unit.check_in", {"unit": "Zebulon's bus", "kind": "bus"}),
        ("response.modify", {"name": leak, "authorised_by": leak}),
        ("incident.close", {"reason": leak}),
    ]:
        dispatcher.send(type_name, worked, **data)
    worked.refresh_from_db()
    snapshot, forms = snapshot_of(worked), [form for form in EVERY_FORM if not form.identified]
    pdf = pdf_of(forms, snapshot)
    reader = PdfReader(io.BytesIO(pdf))
    text = " ".join([*pages_in(pdf), str(reader.metadata), str(reader.outline)])
    text += " ".join(csv_of(form, snapshot).decode() for form in forms if form.csv)
    assert "Then [removed]" in text and "Medic 7" in text
    assert (
        re.findall(r"(?i).{0,40}(?:zebulon|nguy|pe[nñ]a\b|美|玲|sf.?10\d|778812|renamed).{0,20}", text) == []
    )
    assert "zebulon" in printed(worked, "ics-214").lower()


@pytest.mark.parametrize(
    ("typed", "left"),
    [
        ("Mary Ho's leg, and ho, mary", "[removed]'s leg, and [removed]"),
        ("Sent Mary to St. Mary's", "Sent [removed] to St. Mary's"),
        ("Will Do said we will wait", "[removed] said we will wait"),
        ("12 patients; patients 12 and 7, #12", "12 patients; patients [removed] and [removed], #[removed]"),
        ("Medic 101 took 101 at 14:32, then 14-32", "Medic 101 took [removed] at 14:32, then [removed]"),
        ("An unknown male", "An unknown male"),
        ("张先生走了", "[removed]先生走了"),
    ],
)
def test_scrubbing_leaves_a_report_readable(typed, left):
    names = ["Mary Ho", "Will Do", "Unknown", "张伟"]
    scrub = Scrubber(names=names, numbers=["12", "0007", "101", "1432"], keep=["St Mary's", "Medic 101"])
    assert scrub(typed) == left


def test_two_peoples_fields_are_both_kept_and_so_is_what_they_replace(incident, supervisor, dispatcher):
    supervisor.send("paperwork.write", incident, narrative="First draft", lessons="Gone soon", seen=1)
    dispatcher.send("paperwork.write", incident, objectives="Clear the bus", seen=1)
    dispatcher.send("paperwork.write", incident, narrative="<b>Second</b>", lessons=None)
    texts = write_up_of(incident).texts
    assert (texts["narrative"], texts["objectives"], texts["lessons"]) == (
        "<b>Second</b>",
        "Clear the bus",
        "",
    )
    page = supervisor.page(f"/incidents/{incident.id}/paperwork/")
    assert "&lt;b&gt;Second" in page and "First draft" in page
    assert "20000" in supervisor.refusal("paperwork.write", incident, narrative="x" * 20_001)


def test_a_merge_keeps_both_narratives_until_someone_rewrites_them(incident, supervisor, dispatcher):
    other = declare(supervisor, name="Same crash")
    supervisor.send("paperwork.write", other, narrative="East side.")
    supervisor.send("paperwork.write", incident, narrative="West side.")
    dispatcher.send("incident.merge", incident, other=str(other.id))
    assert write_up_of(incident).texts["narrative"] == "East side.\n\nWest side."
    supervisor.send("paperwork.write", incident, narrative="Both sides.")
    assert write_up_of(incident).texts["narrative"] == "Both sides."


@pytest.mark.parametrize("plan", ["region-3"], indirect=True)
@pytest.mark.parametrize(("immediate", "delayed"), [(10, 0), (1, 14)])
def test_closing_says_what_is_due_and_whether_a_critique_is(supervisor, immediate, delayed):
    incident = declare(supervisor, at=ago(30))
    closing = f"/incidents/{incident.id}/close/"
    for number, category in enumerate(["immediate"] * (immediate - 1) + ["delayed"] * delayed):
        supervisor.send("patient.triage", incident, tag=f"T{number}", category=category)
    page = supervisor.page(closing)
    assert "threshold is not met" in page and "Within 48 hours of closing" in page

    supervisor.send("patient.triage", incident, tag="LAST", category="immediate", at=ago(10))
    supervisor.send("patient.triage", incident, tag="LAST", category="deceased")
    supervisor.send("incident.close", incident, reason="Over", at=(closed := ago(0)))
    page, due = (
        supervisor.page(closing),
        (closed + timedelta(hours=48)).astimezone(ZoneInfo(incident.plan.time_zone)),
    )
    assert "critique is required" in page and f"By {due:%a} {due.day} {due:%b, %H:%M}" in page
