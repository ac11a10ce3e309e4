"""The two promises: what the first release stored still opens, and what was written against it still runs."""

import gzip
import inspect
import json
from contextlib import ExitStack
from importlib import import_module
from zipfile import ZipFile

import pytest
from django.apps import apps

from incidents.journal.writer import Sender, submit
from incidents.models import User
from tests.release import story
from tests.release.recorded import BACKUP, FOLDER, recorded
from tests.support import servers
from triage.models import Patient

# By table, the columns that an upgrade derives afresh, and the tables that using an installation writes to.
DERIVED = {
    "triage_patient": {field.column for field in Patient._meta.fields} - {"id", "incident_id", "tag", "name"},
    "transport_unit": {"key"},
}
BUSY = ("backups_", "django_", "auth_")
# Where the first release was wrong: by tag, unit or incident, what the API says now.
CORRECTED = {
    "COLLAPSED": {"status": "on_scene"},
    "MISREAD": {"status": "on_scene", "category": "immediate", "hospital": None, "conflict": True},
    "4471": {"conflict": True},
    "#4471": {"conflict": True},
    # Triaged on scene after a hospital had confirmed the same tag.
    "301": {"status": "on_scene", "hospital": None, "conflict": True},
    "Bus #4": {"trips": 1},
    "Balcony collapse": {"unaccounted": 1},
    "Bus crash": {"unaccounted": 11, "tally": {"immediate": 4, "minor": 6, "total": 15}},
}


@pytest.fixture(
    params=[
        pytest.param("database", marks=pytest.mark.laptop),
        pytest.param("backup", marks=pytest.mark.laptop),
        pytest.param("backup on PostgreSQL", marks=pytest.mark.county),
    ]
)
def upgraded(request):
    with ExitStack() as stack:
        on_postgres = "PostgreSQL" in request.param
        database = {"DATABASE_URL": stack.enter_context(servers.scratch_database())} if on_postgres else {}
        site = stack.enter_context(servers.Installation(**database))
        if request.param == "database":
            site.data.mkdir()
            stored = gzip.decompress((FOLDER / "database.sqlite3.gz").read_bytes())
            (site.data / "mci.sqlite3").write_bytes(stored)
            site.manage("init", "--plan", "san-francisco", "--keep-plan")
        else:
            site.manage("restore", str(BACKUP))
        # No web process, whose timers would find the recorded incident months overdue.
        site.serve(count=0)
        yield site


def tables_in(backup):
    def value(cell):
        # The two databases space their JSON differently.
        return json.loads(cell) if isinstance(cell, str) and cell.startswith(("{", "[")) else cell

    with ZipFile(backup) as members:
        tables = json.loads(members.read("manifest.json"))["tables"]
        photos = members.read("tables/triage_photo")
        return photos, {
            table: [
                dict(zip(listing["columns"], map(value, json.loads(line)), strict=True))
                for line in members.read(f"tables/{table}").splitlines()
            ]
            for table, listing in tables.items()
            if table != "triage_photo" and not table.startswith(BUSY)
        }


def within(old, new):
    """Whether `new` says all that `old` did. Fields may have been added."""
    if isinstance(old, dict):
        return all(name in new and within(inner, new[name]) for name, inner in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(within, old, new))
    return old == new


def test_everything_stored_opens_whole_and_nobody_is_alerted_or_paged(upgraded):
    upgraded.manage("backup", str(upgraded.folder / "after.backup"))
    (old_photos, before), (photos, after) = tables_in(BACKUP), tables_in(upgraded.folder / "after.backup")
    assert photos == old_photos
    for table, rows in before.items():
        kept = [name for name in (rows[0] if rows else ()) if name not in DERIVED.get(table, ())]
        today = [row for row in after[table] if row.get("kind") != "same_tag"]
        old, new = (
            sorted(json.dumps([row[name] for name in kept], sort_keys=True) for row in each)
            for each in (rows, today)
        )
        assert old == new, table

    reads = recorded("reads")
    answers = upgraded.backstage("get", username="dispatcher", paths=[f"/api/v1{r['path']}" for r in reads])
    for read, (status, answer) in zip(reads, answers, strict=True):
        old, path = read["answer"], read["path"]
        assert status == 200
        if key := {"patients": "tag", "units": "unit"}.get(path.rpartition("/")[2]):
            old = {row[key]: row | CORRECTED.get(row[key], {}) for row in old["items"]}
            answer = {row[key]: row for row in answer["items"]}
            assert [tag for tag in old | answer if not within(old[tag], answer[tag])] == []
        else:
            assert within(old | CORRECTED.get(answer.get("name"), {}), answer), path

    bus_crash = f"/incidents/{story.BUS_CRASH}"
    [photo] = [e["id"] for e in before["incidents_entry"] if e["type"] == "patient.photo" and e["actor_id"]]
    paths = [
        *(f"{bus_crash}/{screen}" for screen in ("", "transport/", "close/", "review/", "patient/?tag=102")),
        *(f"/api/v1{bus_crash}/exports/{name}" for name in ("patient-log.csv", "fhir.json", "packet.pdf")),
        f"/api/v1{bus_crash}/photos/{photo}",
        f"/incidents/{before['drills_drill'][0]['incident_id']}/drill/scorecard/",
        "/dispatch/",
        "/hospitals/ucsf/",
    ]
    assert {status for status, _ in upgraded.backstage("get", username="dispatcher", paths=paths)} == {200}


def test_every_command_of_the_first_release_is_still_accepted_and_counts_once(plan):
    story.set_up_the_county()
    steps = recorded("commands")
    for step in steps:
        story.take_step(step)
    for step in steps:
        if step["do"] == "send" and step["command"]["type"] != "page.retry":
            sender = Sender(step["by"] and User.objects.get(username=step["by"]))
            assert submit(step["command"], sender).status == "duplicate"


def test_every_promised_name_is_still_there_with_its_parameters():
    [names] = recorded("names")
    for module, members in names["modules"].items():
        for name, parameters in members.items():
            member = getattr(import_module(module), name)
            if parameters is not None:
                today = inspect.signature(member).parameters
                assert [each for each in today if each in parameters] == parameters, (module, name)
                assert all(p.default is not p.empty for p in today.values() if p.name not in parameters)
    for label, fields in names["models"].items():
        assert set(fields) <= {field.name for field in apps.get_model(label)._meta.fields}, label
