import csv
import io
import json
import re
from datetime import datetime
from functools import cache
from pathlib import Path

import pytest
from jsonschema import Draft6Validator, ValidationError
from lxml import etree

from hospitals.models import Hospital
from hospitals.queries import hospital_ledgers
from incidents.models import Disclosure, Role
from mci.reports.spreadsheet import csv_bytes, unguarded
from tests.support.cast import Person, ago, declare

SCHEMAS = Path(__file__).resolve().parents[4] / "shared/data/schemas"
NAMES = ['=HYPERLINK("x") <b>&amp;</b>', 'Nguyễn Thị Hồng, "Mẹ"', "陈 小明", "@O'Peña ]]>"]
IDENTIFIED, NAMELESS = ("patient-log.csv", "fhir.json"), ("cap.xml", "have.xml")

needs_schemas = pytest.mark.skipif(not SCHEMAS.is_dir(), reason="needs the schemas in ../shared/data")


def fetch(person, incident, name):
    return person.client.get(f"/api/v1/incidents/{incident.id}/exports/{name}")


def take(person, incident, name):
    response = fetch(person, incident, name)
    assert response.status_code == 200, response.content
    return response.content


def log_of(person, incident):
    text = take(person, incident, "patient-log.csv").decode("utf-8-sig")
    return {row["tag"]: row for row in csv.DictReader(io.StringIO(text, newline=""))}


@cache
def xml_schema(name):
    file = {"cap.xml": "CAP-v1.2-os.xsd", "have.xml": "edxl-have-1.0/edxl-have.xsd"}[name]
    return etree.XMLSchema(etree.parse(SCHEMAS / file))


def valid_xml(person, incident, name):
    root = etree.fromstring(take(person, incident, name))
    xml_schema(name).assertValid(root)
    return root


def texts(root, name):
    return [element.text for element in root.iterfind(f".//{{*}}{name}")]


@cache
def fhir_definitions():
    return json.loads((SCHEMAS / "fhir.schema.json").read_bytes())["definitions"]


def check_fhir(bundle):
    """The schema tries all of its resource types on each entry, so each is held to its own instead."""
    entries = [{name: entry[name] for name in entry if name != "resource"} for entry in bundle["entry"]]
    for resource in (bundle | {"entry": entries}, *(entry["resource"] for entry in bundle["entry"])):
        schema = {"$ref": f"#/definitions/{resource['resourceType']}", "definitions": fhir_definitions()}
        Draft6Validator(schema).validate(resource)


def resources(bundle, kind):
    return [entry["resource"] for entry in bundle["entry"] if entry["resource"]["resourceType"] == kind]


def full_incident(dispatcher, **data):
    """Someone in every state that a patient can be in."""
    incident = declare(dispatcher, name='Bus <&> "crash" 公交', level="1", at=ago(60), **data)

    def send(type_name, minutes, **data):
        return dispatcher.send(type_name, incident, at=ago(minutes), **data)

    categories = {
        "006293": "delayed",
        "6293": "minor",
        "-7": "immediate",
        "A4": "expectant",
        "A5": "deceased",
    }
    for tag, category in categories.items():
        send("patient.triage", 50, tag=tag, category=category)
    for tag, name in zip(categories, NAMES, strict=False):
        send(
            "patient.describe",
            49,
            tag=tag,
            name=name,
            age=0.5,
            sex="female",
            complaint="+leg,\u3000arm\nhead",
        )
    send("patient.describe", 48, tag="A4", do_not_disclose=True, identity_confirmed=True, language="Spanish")
    send("patient.triage", 40, tag="006293", category="immediate")
    send("patient.add_tag", 39, tag="006293", other_tag="H 77")
    send("patient.release", 35, tag="6293", disposition="refused")
    send("trip.depart", 30, unit="=Medic 1", hospital="sfgh", tags=["006293", "-7"])
    send("patient.arrive", 20, tag="006293", hospital="sfgh")
    send("patient.update_stay", 15, tag="006293", hospital="sfgh", disposition="died")
    send("patient.arrive", 10, tag="WALK", hospital="ucsf", category="minor")
    send("patient.found_on_scene", 9, tag="BARE")
    send("hospital.set_status", 5, hospital="ucsf", status="internal_disaster")
    send("hospital.set_flags", 5, hospital="sfgh", surge_plan=True, decontamination=True)
    beds = {"adult_icu": 3, "burn": 0, "psychiatric": 1, "isolation": 2, "operating_room": 4}
    send("hospital.answer_poll", 4, hospital="sfgh", immediate=2, delayed=5, minor=9, bed_types=beds)
    return incident


@pytest.fixture
def full(dispatcher):
    return full_incident(dispatcher)


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@A", "\t=1", " =1", "\uff1d1", "'=1"])
def test_text_that_a_spreadsheet_would_run_stays_text_and_reads_back(text):
    content = csv_bytes(["a", "b", "c"], [[text, "007", -1]])
    assert content.startswith(b"\xef\xbb\xbf")
    [_, row] = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
    assert row == [f"'{text}", "007", "-1"]
    assert unguarded(row[0]) == text


def test_the_log_has_the_initial_nemsis_code_beside_the_present_category(dispatcher, full):
    log = log_of(dispatcher, full)
    assert {tag: (row["nemsis_triage_code"], row["category"]) for tag, row in log.items()} == {
        "006293": ("2708003", "immediate"),
        "6293": ("2708005", "minor"),
        "'-7": ("2708001", "immediate"),
        "A4": ("2708007", "expectant"),
        "A5": ("2708009", "deceased"),
        "WALK": ("", "minor"),
        "BARE": ("", ""),
    }
    assert {unguarded(row["name"]) for row in log.values()} == {"", *NAMES}
    assert not [cell for row in log.values() for cell in row.values() if cell.startswith(tuple("=+-@"))]
    assert (log["006293"]["other_tags"], log["6293"]["disposition"]) == ("H 77", "refused")


def test_the_initial_category_is_the_earliest_that_was_not_struck_out(dispatcher, incident):
    dispatcher.send("patient.triage", incident, tag="A", category="immediate", at=ago(1))
    dispatcher.send("patient.triage", incident, tag="A", category="minor", at=ago(5))
    mistake = dispatcher.send("patient.triage", incident, tag="A", category="deceased", at=ago(9))
    dispatcher.send("entry.void", incident, entry=mistake["id"])
    assert log_of(dispatcher, incident)["A"]["nemsis_triage_code"] == "2708005"


@needs_schemas
def test_the_fhir_bundle_is_valid_and_refers_only_to_what_it_holds(dispatcher, full):
    content = take(dispatcher, full, "fhir.json")
    bundle = json.loads(content)
    check_fhir(bundle)
    addresses = [entry["fullUrl"] for entry in bundle["entry"]]
    references = {part.split('"')[0] for part in content.decode().split('"reference": "')[1:]}
    assert len(set(addresses)) == len(addresses)
    assert references and references <= set(addresses)
    patients = {patient["identifier"][0]["value"]: patient for patient in resources(bundle, "Patient")}
    assert {p["name"][0]["text"] for p in patients.values() if "name" in p} == set(NAMES)
    assert {tag for tag, patient in patients.items() if "deceasedBoolean" in patient} == {"006293", "A5"}
    assert patients["A4"]["meta"]["security"][0]["code"] == "R"
    assert [each["class"]["code"] for each in resources(bundle, "Encounter")].count("EMER") == 2
    assert b"HTEST" not in content

    patients["A4"]["gender"] = "woman"
    with pytest.raises(ValidationError, match="woman"):
        check_fhir(bundle)


@needs_schemas
def test_the_alert_is_valid_cap_that_counts_patients_and_identifies_none(dispatcher, full):
    alert = valid_xml(dispatcher, full, "cap.xml")
    assert texts(alert, "status") == ["Actual"]
    assert texts(alert, "headline")[0].endswith(full.name)
    assert dict(zip(texts(alert, "valueName"), texts(alert, "value"), strict=True))["immediate"] == "2"
    for name in NAMELESS:
        said = "".join(valid_xml(dispatcher, full, name).itertext())
        assert not [secret for secret in (*NAMES, "006293", "WALK") if secret in said]

    dispatcher.send("incident.close", full, reason="Over")
    closing = valid_xml(dispatcher, full, "cap.xml")
    assert texts(closing, "responseType") == ["AllClear"]
    assert texts(closing, "identifier") != texts(alert, "identifier")
    closing.find("{*}status").text = "Drill"
    assert not xml_schema("cap.xml").validate(closing)


@needs_schemas
def test_bed_status_is_valid_have_with_what_remains_of_each_answer(dispatcher, full):
    Hospital.objects.filter(pk="ucsf").update(name="St. <Mary's> & \x0bCo")
    # The plan's own beds are used first, and one more patient comes out of the answer.
    tags = [f"B{n}" for n in range(hospital_ledgers(full, "sfgh")[0].capacity.plan_remaining + 1)]
    for tag in tags:
        dispatcher.send("patient.triage", full, tag=tag, category="immediate")
    dispatcher.send("trip.depart", full, unit="Bus", hospital="sfgh", tags=tags)
    root = valid_xml(dispatcher, full, "have.xml")
    by_slug = {each.find(".//{*}OrganisationName").values()[0]: each for each in root}
    sfgh, ucsf = by_slug["sfgh"], by_slug["ucsf"]
    assert texts(sfgh, "TriageCountQuantity") == ["1", "5", "9"]
    beds = dict(zip(texts(sfgh, "BedType"), texts(sfgh, "AvailableCount"), strict=True))
    assert (beds["AdultICU"], beds["Burn"], beds["OperatingRooms"]) == ("3", "0", "4")
    assert texts(ucsf, "NameElement") == ["St. <Mary's> & Co"]
    assert (texts(ucsf, "EMSTrafficStatus"), texts(ucsf, "TriageCountQuantity")) == (["Closed"], ["0"] * 3)
    sfgh.find(".//{*}BedType").text = "Hammock"
    assert not xml_schema("have.xml").validate(root)


@needs_schemas
@pytest.mark.parametrize("plan", ["san-francisco", "santa-clara", "delaware-county"], indirect=True)
def test_an_empty_drill_is_valid_in_every_format_and_marked_in_each(dispatcher):
    drill = declare(dispatcher, drill=True, lat=None, lon=None, kind="hazmat", name='../"公交"')
    assert log_of(dispatcher, drill) == {}
    bundle = json.loads(take(dispatcher, drill, "fhir.json"))
    check_fhir(bundle)
    assert bundle["meta"]["security"][0]["code"] == "HTEST"
    assert texts(valid_xml(dispatcher, drill, "cap.xml"), "status") == ["Exercise"]
    assert "DRILL" in texts(valid_xml(dispatcher, drill, "have.xml"), "CommentText")[0]
    disposition = fetch(dispatcher, drill, "cap.xml")["Content-Disposition"]
    assert re.fullmatch(r'attachment; filename="drill-[\d-]{10}-cap.xml"', disposition)


def test_times_keep_their_own_offset_over_midnight_and_a_clock_change(dispatcher):
    times = ["2025-11-01T23:50:00-07:00", "2025-11-02T01:50:00-07:00", "2025-11-02T01:10:00-08:00"]
    declared, triaged, left = map(datetime.fromisoformat, times)
    incident = declare(dispatcher, at=declared)
    dispatcher.send("patient.triage", incident, tag="A", category="minor", at=triaged)
    dispatcher.send("trip.depart", incident, unit="M", hospital="sfgh", tags=["A"], at=left)
    dispatcher.send("patient.arrive", incident, tag="A", hospital="sfgh", at=left)
    dispatcher.send("hospital.set_status", incident, hospital="sfgh", status="open", at=left)
    row = log_of(dispatcher, incident)["A"]
    assert [row["triaged_at"], row["departed_at"]] == times[1:]
    encounter = resources(json.loads(take(dispatcher, incident, "fhir.json")), "Encounter")[0]
    assert encounter["period"] == {"start": times[1], "end": times[2]}
    assert f"<onset>{times[0]}<".encode() in take(dispatcher, incident, "cap.xml")
    assert f"<LastUpdateTime>{times[2]}<".encode() in take(dispatcher, incident, "have.xml")


def test_identified_exports_are_for_dispatch_and_whoever_runs_the_scene_and_are_logged(
    incident, supervisor, medic, dispatcher, administrator, observer, charge_nurse
):
    guest = Person("guest", Role.RESPONDER)
    guest.user.guest_of = incident
    guest.user.save()
    people = [supervisor, medic, dispatcher, administrator, observer, charge_nurse, guest]

    def allowed(name):
        answers = {person.user.username: fetch(person, incident, name).status_code for person in people}
        assert set(answers.values()) <= {200, 404}
        return {username for username, status in answers.items() if status == 200}

    assert len(allowed("cap.xml")) == len(people)
    assert "charge-nurse" not in allowed("have.xml")
    assert not allowed("other.csv")
    assert not Disclosure.objects.exists()
    for name in IDENTIFIED:
        assert allowed(name) == {"supervisor", "dispatcher", "administrator"}
    assert Disclosure.objects.filter(kind="export", incident=incident).count() == 6

    medic.send("position.take", incident, position="medical-group-supervisor")
    guest.send("position.take", incident, position="incident-commander")
    assert allowed("fhir.json") == {"medic", "dispatcher", "administrator"}


def test_the_page_links_only_to_what_its_reader_may_take(incident, supervisor, medic):
    address = f"/incidents/{incident.id}/exports/"
    assert address in medic.page(f"/incidents/{incident.id}/more/")
    for person, names in ((supervisor, IDENTIFIED + NAMELESS), (medic, NAMELESS)):
        assert tuple(re.findall(r'/exports/([\w.-]+)"', person.page(address))) == names
