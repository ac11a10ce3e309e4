"""Identities go, wherever they were typed, and the statistics stay."""

import io
import re
import sqlite3
from contextlib import closing
from copy import copy
from datetime import timedelta
from itertools import count
from uuid import uuid4

import pytest
import time_machine
from django.apps import apps
from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import connection, transaction
from django.utils import timezone

from hospitals.models import EarlyArrival, Enquiry, Verdict
from incidents.journal.registry import COMMANDS
from incidents.journal.writer import Sender, issue, submit
from incidents.live.feeds import BROKEN_PANEL, Feeds
from incidents.models import Entry, Incident, PagingGroup
from incidents.queries.disclosures import log_disclosure
from mci.backups.models import Backup
from mci.drills.models import Drill
from mci.drills.scorecard import summary
from mci.reports.exports import EXPORTS
from mci.reports.paperwork.snapshot.journal import entries_of
from mci.retention.county import forget_county_entries
from mci.retention.deidentification import forget, incidents_due
from tests.support.cast import ago, declare
from tests.support.scene import EXAMPLES, SECRET_NAME, WITHOUT_AN_INCIDENT, busy_scene
from triage.models import Patient, Photo
from triage.record import derive_again

committing = pytest.mark.django_db(transaction=True)
# In any case, and however it was spaced or folded.
# Long enough never to turn up by chance in a random key or in base64.
SECRETS = re.compile(rb"zebulon|qzxjvkw|37\.123456", re.IGNORECASE)
PLACE = {"lat": 37.123456, "lon": -122.0}
# Text that may have to pick from a list, or name a tag already known, so that a secret is refused.
PICKED = {
    "tag",
    "tags",
    "other_tag",
    "origin",
    "item",
    "hospital",
    "level",
    "provider",
    "position",
    "checklist",
    "part",
    "group",
    "site",
    "to",
    "counted_as",
}
numbers = count()


def secret():
    return f"Qzxjvkw{next(numbers)}"


def places_with_secrets():
    return {
        f"{model.__name__}.{column}"
        for model in apps.get_models(include_auto_created=True)
        for row in model._base_manager.values()
        for column, value in row.items()
        if SECRETS.search(repr(bytes(value) if isinstance(value, memoryview) else value).encode())
    }


def text_fields(kind):
    for name, field in kind.model_json_schema()["properties"].items():
        for option in field.get("anyOf", [field]):
            inner = option.get("items", option)
            if inner.get("type") == "string" and not inner.keys() & {"enum", "const", "format"}:
                yield name, inner is not option


def plant(scene, type_name):
    """Sends the example with a secret in every text field that takes one, and returns those that did not."""
    kind, data = COMMANDS[type_name], EXAMPLES[type_name](scene)
    user = next((p.user for p in (scene.dispatcher, scene.supervisor) if p.user.role in kind.senders), None)
    incident = (
        uuid4() if kind.scope == "new" else None if type_name in WITHOUT_AN_INCIDENT else scene.incident.pk
    )
    secrets = {name: [secret()] if is_list else secret() for name, is_list in text_fields(kind)}
    refused = set()
    while True:
        envelope = {"id": uuid4(), "type": type_name, "incident": incident, "position": PLACE}
        result = submit(envelope | {"data": data | secrets}, Sender(user))
        if result.status == "applied":
            return incident, refused
        # A position is given to an account or to a name, not both.
        if data.pop("user", None):
            continue
        field = result.field if result.field in secrets else min(secrets.keys() & PICKED, default=None)
        assert field, result.error
        refused.add(field)
        del secrets[field]


def close_everything(by):
    for incident in Incident.objects.filter(closed_at=None):
        by.send("incident.close", incident, reason=secret())


def forget_everything():
    for due in incidents_due(0):
        assert forget(due.incident, days=0, by="Test")
    EarlyArrival.objects.all().delete()
    forget_county_entries(0)


def add_photo(incident, tag):
    entry = issue("patient.photo", incident.pk, None, tag=tag, subject="patient", sha256=secret()).id
    Photo.objects.create(entry_id=entry, image=b"A face, Qzxjvkw " * 2000, thumbnail=b"qzxjvkw")


def enquire(incident, person):
    said = {name: secret() for name in ("name", "description", "asker", "relationship", "phone")}
    enquiry = Enquiry.objects.create(key=uuid4(), incident=incident, taken_at=timezone.now(), **said)
    Verdict.objects.create(
        enquiry=enquiry, patient=incident.patients.first(), confirmed=True, name_digest="qzxjvkw", at=ago(0)
    )
    log_disclosure(person.user, "search", incident, f"Searched for {secret()}.")


@pytest.fixture
def scene(supervisor, dispatcher):
    return busy_scene(supervisor, dispatcher)


def test_a_secret_in_every_text_field_of_every_command_is_gone(scene, subtests):
    PagingGroup.objects.create(name="Everyone", levels=["1", "2", PagingGroup.NO_LEVEL])
    for type_name in sorted(name for name, kind in COMMANDS.items() if any(text_fields(kind))):
        with subtests.test(type_name), transaction.atomic():
            incident, refused = plant(copy(scene), type_name)
            assert refused <= PICKED
            Incident.objects.filter(pk__in=[incident, scene.incident.pk, scene.other_incident.pk]).update(
                closed_at=ago(0)
            )
            forget_everything()
            assert places_with_secrets() == set()
            transaction.set_rollback(True)


@pytest.fixture
def eventful(scene, supervisor, dispatcher):
    """Closed, with secrets as its tags, call signs, groups and guests, and another incident merged into it."""
    incident, other, send = scene.incident, scene.other_incident, scene.send
    send("incident.size_up", name="Qzxjvkw family's house", place="12 Qzxjvkw Street")
    send("group.add", name="Qzxjvkw yard")
    group = incident.groups.get().key
    for tag in ("QZXJVKW-1", "qzxjvkw 2", "Anon 1", "ANON-2"):
        send("patient.triage", tag=tag, category="immediate")
        send("patient.move", tag=tag, area="treatment", site=group)
    send("patient.describe", tag="qzxjvkw1", name="Qzxjvkw", identity_confirmed=True, age=9, sex="female")
    send("patient.describe", tag="qzxjvkw2", age=103, belongs_with="QZXJVKW-1", description="Qzxjvkw tattoo")
    send("patient.add_tag", tag="QZXJVKW-1", other_tag="QZXJVKW-3")
    send("patient.correct_tag", tag="qzxjvkw 2", correct_tag="QZXJVKW-4")
    send("entry.void", entry=send("patient.treat", tag="QZXJVKW-5", treatment="splint", note="Qzxjvkw")["id"])
    send("count.patients", group=group, immediate=4)
    send("position.assign", position=f"triage-leader.{group}", name="Captain Qzxjvkw")
    item = incident.plan.position("triage-leader").checklist[0]
    send("checklist.tick", checklist=f"job.triage-leader.{group}", item=item)
    send(
        "trip.depart",
        unit="Qzxjvkw's car",
        hospital="ucsf",
        tags=["QZXJVKW-1"],
        advised=["sfgh"],
        reason="Qzxjvkw",
    )
    send(
        "patient.update_stay",
        tag="QZXJVKW-1",
        hospital="ucsf",
        record_number="QZXJVKW9",
        disposition="surgery",
    )
    send("paperwork.write", narrative="Qzxjvkw was trapped.")
    guest = issue(
        "guest.join", incident.pk, None, code=send("guest.make_code")["id"], name="Qzxjvkw", unit="Qzxjvkw"
    )
    guest = Entry.objects.get(pk=guest.id).actor
    assert issue("position.take", incident.pk, guest, position="triage-leader").status == "applied"
    supervisor.send("patient.describe", other, tag="QZXJVKW-6", name=SECRET_NAME)
    supervisor.send("log.note", other, text="Qzxjvkw's mother rang.")
    add_photo(other, "QZXJVKW-7")
    enquire(incident, dispatcher)
    send("incident.merge", other=str(other.pk))
    close_everything(dispatcher)
    incident.refresh_from_db()
    return incident


def review_of(person, incident):
    page = person.page(f"/incidents/{incident.pk}/review/")
    return page[page.index("<main") : page.index("</main>")]


def test_the_statistics_stay_and_deriving_again_brings_nothing_back(eventful, scene, dispatcher):
    def figures():
        seqs = list(Entry.objects.order_by("pk").values_list("seq", "at", "actor"))
        return dispatcher.read(eventful)["tally"], review_of(dispatcher, eventful), seqs

    before = figures()
    assert {"Patient.name", "Photo.image", "Entry.summary", "Tick.checklist"} < places_with_secrets()
    forget_everything()
    assert places_with_secrets() == set()
    assert figures() == before

    rows = list(Patient.records.order_by("pk").values())
    assert {row["details"].get("age") for row in rows} == {None, 9, 90}
    for patient in eventful.patients.all():
        derive_again(eventful, patient)
        assert patient.tag in dispatcher.page(patient.get_absolute_url())
    assert list(Patient.records.order_by("pk").values()) == rows

    eventful.refresh_from_db()
    assert eventful.name.startswith("Trauma incident of ")
    assert any(re.fullmatch(r"Anon \d+: Triaged a patient \w+\.", e.text) for e in entries_of(eventful))
    assert {"Dispatcher", "Supervisor"} < set(eventful.history().values_list("actor_name", flat=True))
    live = Feeds()
    live.refresh([feed for feed in scene.feeds() if ":A3" not in feed.address])
    assert [BROKEN_PANEL] not in live.parts.values()
    for export in EXPORTS:
        if export.name != "packet.pdf":
            assert export.build(eventful)


@committing
def test_the_bytes_are_gone_from_the_files_and_the_packet_still_builds(eventful, dispatcher):
    def files_with_secrets():
        files = (path for path in settings.DATA_DIR.rglob("*") if path.is_file())
        # Not three letters alone, which a random key may hold.
        return [f.name for f in files if re.search(rb"(?i)zebulon|qzxjvkw['\- ]", f.read_bytes())]

    assert files_with_secrets() or connection.vendor != "sqlite"
    call_command("forget_identities", "--older-than=0", stdout=io.StringIO())
    assert files_with_secrets() == []
    packet = dispatcher.client.get(f"/api/v1/incidents/{eventful.pk}/exports/packet.pdf")
    assert packet.status_code == 200 and packet.getvalue().startswith(b"%PDF")


@committing
def test_a_reader_that_pins_the_old_pages_is_reported(eventful):
    if connection.vendor != "sqlite":
        return
    connection.cursor().execute("PRAGMA busy_timeout = 50")
    with closing(sqlite3.connect(connection.settings_dict["NAME"], isolation_level=None)) as reader:
        reader.executescript("BEGIN; SELECT count(*) FROM triage_patient")
        with pytest.raises(CommandError, match="may still hold them"):
            call_command("forget_identities", "--older-than=0", stdout=io.StringIO())
    call_command("forget_identities", "--older-than=0", stdout=io.StringIO())
    connection.close()


def test_only_incidents_closed_long_enough_ago_are_touched(scene, dispatcher):
    def named():
        return set(Patient.objects.exclude(name="").values_list("incident", flat=True))

    still_open, old = scene.incident, scene.other_incident
    dispatcher.send("patient.describe", old, tag="B1", name=SECRET_NAME)
    dispatcher.send("incident.close", old, reason="Over")
    assert incidents_due(1) == []
    with time_machine.travel(timezone.now() + timedelta(days=1, minutes=1)):
        call_command("forget_identities", "--older-than=1", "--dry-run", stdout=(printed := io.StringIO()))
        assert f"{old.pk}, closed" in printed.getvalue() and named() == {still_open.pk, old.pk}
        dispatcher.send("incident.reopen", old)
        assert not forget(old, days=1, by="Test")
    dispatcher.send("incident.close", old, reason="Over")
    forget_everything()
    assert named() == {still_open.pk}


def test_what_comes_in_afterwards_is_due_again_and_aliases_stand(eventful, dispatcher):
    forget_everything()
    assert incidents_due(0) == []
    aliases, groups = dict(Patient.records.values_list("pk", "tag")), set(eventful.groups.values_list())
    dispatcher.send("patient.describe", eventful, tag="QZXJVKW-8", name=SECRET_NAME)
    forget_everything()
    enquire(eventful, dispatcher)
    forget_everything()
    assert places_with_secrets() == set()
    now = dict(Patient.records.values_list("pk", "tag"))
    assert aliases.items() < now.items() and len(set(now.values())) == len(now)
    assert set(eventful.groups.values_list()) == groups


def test_a_drills_scorecard_stays(plan, dispatcher):
    call_command("drill", "road-crash", "--fast", "--json", stdout=io.StringIO())
    close_everything(dispatcher)
    before = summary(Drill.objects.get())
    assert len(incidents_due(0)) == 1
    forget_everything()
    assert summary(Drill.objects.get()) == before


@committing
def test_an_administrator_sees_the_last_backup_and_removes_what_they_ticked(administrator, dispatcher):
    assert "No backup has been made" in administrator.page("/manage/records/")
    Backup.objects.create(at=ago(90), path="/mnt/safe/mci.backup", size=2048)
    first, second = declare(dispatcher, name="Qzxjvkw fire"), declare(dispatcher, name="Held for a lawsuit")
    close_everything(dispatcher)
    assert re.search(r"(?s)Last made.*/mnt/safe.*4 journal entries", administrator.page("/manage/records/"))

    address, chosen = "/manage/records/forget/", {"days": 0, "incident": str(first.pk)}
    assert "Qzxjvkw fire" in administrator.page(f"{address}?days=0")
    assert "whole number of days" in administrator.page(f"{address}?days=-1")
    assert dispatcher.client.post(address, chosen | {"sure": "on"}).status_code in (403, 404)
    assert b"Check this" in administrator.client.post(address, chosen).content
    assert len(incidents_due(0)) == 2
    answer = administrator.client.post(address, chosen | {"sure": "on"}, follow=True).content.decode()
    assert "Removed the identities from 1 incident." in answer and "Qzxjvkw" not in answer
    assert [due.incident for due in incidents_due(0)] == [second]
