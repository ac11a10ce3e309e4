"""A county writes its own plan by following the manual."""

import re
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from incidents.models import Role
from incidents.plans import schema
from incidents.plans.reader import parse_plan, read_plan
from incidents.support.datafiles import DataFileError
from mci.administration.installation import activate_plan
from tests.support.cast import Person, declare

MANUAL = (Path(__file__).parents[2] / "docs/running/plans.md").read_text("utf-8")
STEPS = re.findall(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)
EXAMPLE = "\n".join(STEPS)


@pytest.fixture
def check(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(text):
        Path("example.yaml").write_text(text, "utf-8")
        out = StringIO()
        call_command("check_plan", "example.yaml", stdout=out)
        return out.getvalue()

    return run


def errors(check, text):
    with pytest.raises(CommandError) as failure:
        check(text)
    return str(failure.value).splitlines()


def test_the_manual_takes_a_sixth_county_to_a_declared_incident(db, check):
    assert "is valid" in check(STEPS[0])
    assert "2 hospitals" in check(EXAMPLE)
    activate_plan(read_plan("example.yaml"))
    supervisor = Person("supervisor", Role.RESPONDER)
    incident = declare(supervisor, estimated_patients=12, level="1")
    assert supervisor.read(incident)["suggested_level"] == "2"
    assert "Rehab Officer" in supervisor.page(f"/incidents/{incident.id}/plan/")


def test_the_manual_explains_every_key():
    sections = [value for value in vars(schema).values() if value in schema.Section.__subclasses__()]
    assert [key for section in sections for key in section.model_fields if f"`{key}`" not in MANUAL] == []


def test_a_misspelt_key_gets_the_error_that_the_manual_shows(check):
    (error,) = errors(check, EXAMPLE.replace("from_patients: 4", "from_patient: 4"))
    assert f"\n{error}\n" in MANUAL


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("field: [", "feild: [", "line 12, levels[1].orders.feild: Give one of"),
        ("field: [", "feild: [", "Did you mean field?"),
        ("diversion: suspended", "diversion: suspend", "Did you mean suspended?"),
        ("America/Denver", "America/Denvr", "Did you mean America/Denver?"),
        ("from_patients: 12", "from_patients: 4", "must be more than 4"),
        ("each: hospital", "hospitals: [vally]", "Did you mean valley?"),
        ("slug: valley", "slug: general", "general is used twice"),
        ("    name: Level 2", "\tname: Level 2", "line 15: indent with spaces"),
        ("Send three", "Send\x07three", "line 13: remove the hidden character"),
        (
            "words:",
            "triage: {conversion_matrix: {rows: [], as_second_screen_at: [9]}}\nwords:",
            "No level has the id 9",
        ),
    ],
)
def test_an_error_names_its_place_and_cause(check, right, wrong, said):
    (error,) = errors(check, EXAMPLE.replace(right, wrong))
    assert error.startswith("example.yaml, line ")
    assert said in error


def test_several_errors_are_listed_together(check):
    assert len(errors(check, EXAMPLE.replace("short_name", "shortname").replace("39.74", "north"))) == 5


def test_yes_and_no_need_no_quotes():
    plan = parse_plan(EXAMPLE.replace('"yes"', "yes").replace('"no"', "no").encode(), "example.yaml").plan
    assert [level.ring_downs for level in plan.levels] == ["yes", "no"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_loads(encoding):
    text = EXAMPLE.replace("Example County", "Doña Ana")
    saved = text.replace("\n", "\r\n").encode(encoding)
    assert parse_plan(saved, "plan.yaml").plan == parse_plan(text.encode(), "plan.yaml").plan


@pytest.mark.parametrize("name", ["Округ".encode("cp1251"), "Doña ".encode() + b"\xe9"])
def test_an_unknown_or_mixed_encoding_is_refused_rather_than_garbled(name):
    with pytest.raises(DataFileError, match=r"line 2: .* Save it as UTF-8"):
        parse_plan(EXAMPLE.encode().replace(b"Example County", name), "plan.yaml")


def test_spaces_pasted_from_a_word_processor_are_spaces():
    assert parse_plan(EXAMPLE.replace(" ", "\xa0").encode(), "plan.yaml").text == EXAMPLE
