import csv
import io
import re
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from hospitals.models import Hospital
from incidents.models import Role
from incidents.plans.reader import read_plan
from mci.paper_import import views
from mci.paper_import.times import Calendar
from mci.paper_import.words import Lexicon, Unclear
from tests.mci.reports.test_exchange import full_incident, log_of, take
from tests.support.cast import Person, declare

PACIFIC = ZoneInfo("America/Los_Angeles")
LOG = """\
Tag #,Color,Time,Name,Age/Sex,Unit,Destination,Departed
006293,red,2332,Nguyễn Thị Hồng,34/F,Medic 4,SFGH,11:51 PM
A-2,P-2,23:40,<b>=Ann</b>,M 6 mo,medic 4,sfgh,2351
A-3,M,0005,,,,refused,
"""


def local(text):
    return datetime.fromisoformat(text).replace(tzinfo=PACIFIC).astimezone(UTC)


def calendar(declared, hours_since=48):
    return Calendar(PACIFIC, local(declared), None, local(declared) + timedelta(hours=hours_since))


@pytest.fixture
def night(dispatcher):
    return declare(dispatcher, at=local("2025-03-01 23:30"))


def post(person, incident, **data):
    response = person.client.post(f"/incidents/{incident.id}/paper/", data)
    assert response.status_code == 200
    return response


def preview(person, incident, content):
    file = SimpleUploadedFile("log.csv", content.encode() if isinstance(content, str) else content)
    return post(person, incident, file=file)


def bring_in(person, incident, content):
    """As a browser does it, from the fields of each page."""
    response = preview(person, incident, content)
    while fields := re.findall(r'name="(log|recorded)" value="([^"]*)"', response.text):
        response = post(person, incident, **dict(fields))
    assert not response.context["refusals"]
    return response.context["recorded"]


def unclear(response):
    return {line.number: " ".join(line.problems) for line in response.context["review"].unclear}


@pytest.mark.parametrize(
    ("declared", "written", "meant"),
    [
        *(
            ("2025-03-01 14:00", written, "2025-03-01 14:32")
            for written in (
                "1432",
                "14:32",
                "2:32 PM",
                "2:32p",
                "02:32 p.m.",
                "14:32:00",
                "1432 hrs",
                "14h32",
            )
        ),
        ("2025-03-01 14:00", "3/1/2025 14:32", "2025-03-01 14:32"),
        ("2025-03-01 14:00", "01.03.25 1432", "2025-03-01 14:32"),
        ("2025-03-01 14:00", "2025-03-01T22:32:00Z", "2025-03-01 14:32"),
        ("2025-03-01 14:00", "1350", "2025-03-01 13:50"),
        ("2025-03-01 09:00", "932", "2025-03-01 09:32"),
        ("2025-03-01 09:00", "2130", "2025-03-01 21:30"),
        ("2025-03-01 23:30", "12:10 AM", "2025-03-02 00:10"),
        ("2025-03-01 23:30", "32", "2025-03-02 00:32"),
        ("2025-03-01 23:30", "2400", "2025-03-02 00:00"),
        ("2025-03-02 00:10", "2355", "2025-03-01 23:55"),
        ("2025-11-01 23:30", "0130 PDT", "2025-11-02 01:30"),
        ("2025-11-01 23:30", "0230", "2025-11-02 02:30"),
    ],
)
def test_a_time_is_placed_on_the_incidents_day(declared, written, meant):
    assert calendar(declared).moment(written) == local(meant)


@pytest.mark.parametrize(
    ("declared", "written", "cause"),
    [
        ("2025-03-01 14:00", "2:32", "AM or PM"),
        ("2025-03-01 14:00", "14", "00:14 or 14:00"),
        ("2025-03-01 14:00", "0600", "the day after"),
        ("2025-03-01 14:00", "2025-04-01 14:32", "not during this incident"),
        *(
            ("2025-03-01 14:00", text, "not a time")
            for text in ("2561", "14:32 PM", "0.25", "noon", "14:32+99:99")
        ),
        ("2025-11-01 23:30", "0130", "PDT or PST"),
        ("2025-03-08 23:30", "0230", "went forward"),
    ],
)
def test_a_doubtful_time_is_not_guessed(declared, written, cause):
    with pytest.raises(Unclear, match=cause):
        calendar(declared).moment(written)


def test_a_time_still_to_come_is_refused_and_settles_a_repeated_hour():
    with pytest.raises(Unclear, match="still to come"):
        calendar("2025-03-01 14:00", hours_since=1).moment("1632")
    assert calendar("2025-11-02 00:45", hours_since=1).moment("0130") == local("2025-11-02 01:30")


def test_a_rows_one_date_runs_over_midnight():
    night = calendar("2025-03-01 23:30")
    assert night.moment("0010", night.day("3/1/25")) == local("2025-03-02 00:10")


def test_categories_are_read_in_the_plans_words_too():
    plan = read_plan("san-francisco").plan
    lexicon = Lexicon(plan.model_copy(update={"words": {"minor": "Leve", "expectant": "P-4"}}), [])
    meant = {"red": "immediate", "I": "immediate", "P-1": "immediate", "D (yellow)": "delayed"}
    meant |= {"LEVE": "minor", "p4": "expectant", "2708009": "deceased"}
    assert {written: lexicon.category(written) for written in meant} == meant
    for written, cause in {
        "D": "Delayed or Deceased",
        "red/green": "Immediate or Minor",
        "?": "not a",
    }.items():
        with pytest.raises(Unclear, match=cause):
            lexicon.category(written)


def test_a_preview_records_nothing_and_confirming_records_it_at_the_papers_times(dispatcher, night):
    page = preview(dispatcher, night, LOG).text
    assert "Import 3 rows" in page and "00:05, 2 Mar" in page and "&lt;b&gt;=Ann" in page
    assert dispatcher.read(night)["seq"] == 1
    bring_in(dispatcher, night, LOG)
    log = log_of(dispatcher, night)
    assert [(tag, r["category"], r["status"], r["triaged_at"][5:16], r["age"]) for tag, r in log.items()] == [
        ("006293", "immediate", "en_route", "03-01T23:32", "34"),
        ("A-2", "delayed", "en_route", "03-01T23:40", "0.5"),
        ("A-3", "minor", "released", "03-02T00:05", ""),
    ]
    assert [(trip.tags, trip.departed_at) for trip in night.trips.all()] == [
        (["006293", "A-2"], local("2025-03-01 23:51"))
    ]


def test_importing_again_adds_only_what_is_new_however_the_file_was_saved(dispatcher, supervisor, night):
    bring_in(dispatcher, night, LOG)
    header, *rows = LOG.splitlines()
    book, saved = Workbook(), io.BytesIO()
    for row in csv.reader([header, *rows]):
        typed = {"2332": 2332, "23:40": time(23, 40), "11:51 PM": time(23, 51), "0005": time(0, 5)}
        book.active.append([typed.get(cell, cell) for cell in row])
    book.save(saved)
    for again in (LOG, saved.getvalue(), "\n".join([header, *rows[::-1], rows[0]]).lower()):
        assert not unclear(preview(supervisor, night, again))
        assert bring_in(supervisor, night, again) == 0
    name = Hospital.objects.get(pk="sfgh").name
    assert bring_in(dispatcher, night, f'{LOG}A-4,I,2345,,,Medic 4,"{name}",2351') == 2


def test_what_was_struck_out_or_undone_does_not_come_back(dispatcher, night):
    bring_in(dispatcher, night, LOG)
    dispatcher.send("trip.undo", night, trip=str(night.trips.get().pk))
    for entry in night.entries.filter(data__tag="A-3"):
        dispatcher.send("entry.void", night, entry=str(entry.pk))
    assert bring_in(dispatcher, night, LOG) == 0


def test_unclear_rows_are_named_and_the_rest_go_in(dispatcher, night):
    dispatcher.send("patient.triage", night, tag="0077", category="minor")
    text = f"""tag,category,time,name,hospital,unit
        1,D,2340
        2,red,2340,,CPMC
        ,red,2340
        77,red,2340
        5,red,2340,Ann
        5,red,2345,Bob
        7,red,2340,{"x" * 200}
        8,red,2340,,,Medic 1
        9
        1.2E+11,red
        11,ditto
        Total,3
        OK,green,2340
        OK,yellow,2350"""
    causes = [
        "Delayed or Deceased",
        "Write which",
        "no tag",
        "leading zeros",
        "Rows 6 and 7",
        "differ in name",
    ]
    causes += ["Name: ", "which hospital", "only a tag", "rounded", "Write it out", "a sum"]
    found = unclear(preview(dispatcher, night, text))
    assert list(found) == list(range(2, 14))
    for cause, said in zip(causes, found.values(), strict=True):
        assert cause in said
    bring_in(dispatcher, night, text)
    assert {tag: p["category"] for tag, p in dispatcher.patients(night).items()} == {
        "0077": "minor",
        "OK": "delayed",
    }


def test_paper_does_not_overrule_the_record(dispatcher, night):
    for tag in "AB":
        dispatcher.send("patient.triage", night, tag=tag, category="immediate")
    dispatcher.send("patient.describe", night, tag="A", name="Ann")
    dispatcher.send("patient.arrive", night, tag="A", hospital="ucsf")
    text = "tag,category,time,name,age,hospital\nA,green,2340,Bob,40,sfgh\nB,green"
    page = preview(dispatcher, night, text)
    assert "Give its time" in unclear(page)[3]
    assert len(page.context["review"].new[0][0].notes) == 3
    bring_in(dispatcher, night, text)
    row = log_of(dispatcher, night)["A"]
    wanted = {"initial_category": "minor", "category": "immediate", "name": "Ann", "age": "40", "sent_to": ""}
    assert wanted.items() <= row.items()


def test_our_own_log_imports_back_in_several_requests(dispatcher, monkeypatch):
    monkeypatch.setattr(views, "STEPS_AT_ONCE", 4)
    source = full_incident(dispatcher)
    content = take(dispatcher, source, "patient-log.csv")
    assert not unclear(preview(dispatcher, source, content))
    assert bring_in(dispatcher, source, content) == 0

    copy = declare(dispatcher, name=source.name, at=source.declared_at)
    assert bring_in(dispatcher, copy, content) > 8
    before, after = log_of(dispatcher, source), log_of(dispatcher, copy)
    # The table reader takes a cell as one line.
    for row in before.values():
        row["complaint"] = " ".join(row["complaint"].split())
    assert after == before
    assert bring_in(dispatcher, copy, content) == 0


def test_a_responder_imports_the_departure_and_leaves_the_arrival(supervisor, dispatcher, night):
    text = "tag,hospital,arrived\nA,ucsf,2350"
    bring_in(supervisor, night, text)
    assert supervisor.patients(night)["A"]["status"] == "en_route"
    bring_in(dispatcher, night, text)
    assert supervisor.patients(night)["A"]["status"] == "arrived"


def test_a_file_that_cannot_be_used_says_why(dispatcher, night):
    files = {
        "name\nAnn": "no column is headed",
        "tag\n": "no row under",
        "tag,category,drill\nA,red,yes": "from a drill",
        "tag\n" + "A\n" * 3001: "3,000 rows",
        "x" * 1_500_001: "1.5 MB",
    }
    for text, cause in files.items():
        assert cause in preview(dispatcher, night, text).context["problems"][0]
    assert "Choose a CSV" in post(dispatcher, night, log="é").text


def test_only_the_countys_own_responders_and_dispatch_import(medic, observer, charge_nurse, night):
    guest = Person("guest", Role.RESPONDER)
    guest.user.guest_of = night
    guest.user.save()
    address = f"/incidents/{night.id}/paper/"
    assert address in medic.page(f"/incidents/{night.id}/more/")
    assert [person.client.post(address).status_code for person in (observer, charge_nurse, guest)] == [
        404
    ] * 3
