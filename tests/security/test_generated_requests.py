"""Schemathesis makes requests from our own OpenAPI, both valid and not. FUZZ=20 tries twenty times as many."""

import json
import os
from copy import copy
from unittest.mock import patch
from urllib.parse import quote, urlencode
from uuid import uuid4

import pytest
import schemathesis
from django.db import transaction
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from incidents.journal.registry import COMMANDS
from mci.reports.exports import EXPORTS
from tests.support.cast import command
from tests.support.scene import EXAMPLES, busy_scene

DEPTH = int(os.environ.get("FUZZ", "1"))
FAILED = "The server failed on this entry"


def tries(count):
    return settings(max_examples=count * DEPTH, phases=[Phase.generate])


@pytest.fixture
def scene(supervisor, dispatcher, settings):
    settings.RATE_LIMIT = 0
    return busy_scene(supervisor, dispatcher)


@pytest.fixture
def document(administrator):
    return administrator.client.get("/api/v1/openapi.json").json()


def answer(client, method, address, body):
    """Leaves nothing behind, so that every request meets the same incident."""
    with transaction.atomic():
        response = client.generic(method, address, body, "application/json")
        transaction.set_rollback(True)
    assert response.status_code < 500 and FAILED.encode() not in response.getvalue(), (address, body)
    return response


@pytest.mark.usefixtures("no_printing")
def test_no_operation_fails(scene, administrator, document, subtests):
    for found in schemathesis.openapi.from_dict(document).get_all_operations():
        with subtests.test(found.ok().label):
            exercise_operation(found.ok(), scene, administrator.client)


def exercise_operation(operation, scene, client):
    statuses = set()

    @tries(6)
    @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in GenerationMode), st.data())
    def check(case, draws):
        # Made-up names would all stop at "not found".
        real = {"incident_id": scene.incident.id, "name": draws.draw(st.sampled_from(EXPORTS)).name}
        names = {key: quote(str(value), safe="%") for key, value in (case.path_parameters or {}).items()}
        address = f"{case.path.format(**names | real)}?{urlencode(case.query or {}, doseq=True)}"
        body = case.body if isinstance(case.body, bytes) else json.dumps(case.body, default=str)
        statuses.add(answer(client, case.method, address, body).status_code)

    check()
    assert not statuses & {401, 403}


def test_no_command_fails_on_any_payload(scene, administrator, document, subtests):
    # The endpoint's own schema says only that `data` is an object, so each type gets an operation here.
    names = sorted(name for name, kind in COMMANDS.items() if kind.senders)
    document["paths"] = {f"/{name}": {"post": posting(name)} for name in names}
    schema = schemathesis.openapi.from_dict(document)
    for name in names:
        with subtests.test(name), transaction.atomic():
            exercise_command(name, schema[f"/{name}"]["POST"], copy(scene), administrator.client)
            transaction.set_rollback(True)


def posting(name):
    content = {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}
    return {"requestBody": {"required": True, "content": content}, "responses": {"200": {"description": ""}}}


def exercise_command(name, operation, scene, client):
    kind, example = COMMANDS[name], EXAMPLES[name](scene)

    def send(data):
        envelope = command(name, uuid4() if kind.scope == "new" else scene.incident) | {"data": data}
        answer(client, "POST", "/api/v1/commands", json.dumps({"commands": [envelope]}, default=str))

    @tries(3)
    @given(operation.as_strategy(), operation.as_strategy(generation_mode=GenerationMode.NEGATIVE), st.data())
    def check(valid, invalid, draws):
        send(invalid.body)
        # A made-up tag or id is turned away early, so parts of a working example are kept.
        kept = {key: value for key, value in example.items() if draws.draw(st.integers(0, 3)) < 3}
        send(valid.body | kept)

    with patch.object(kind, "apply", autospec=True, side_effect=kind.apply) as apply:
        check()
    assert apply.called
