"""Hypothesis alters good plans and scenarios. The table reader's turn is in tests/incidents/test_tables.py."""

import os
from contextlib import suppress
from copy import deepcopy

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from incidents.plans import reader
from incidents.support.datafiles import DataFileError
from mci.drills import scenario

TRIES = settings(max_examples=100 * int(os.environ.get("FUZZ", "1")))
SCALARS = (
    st.none() | st.booleans() | st.integers() | st.floats() | st.dates() | st.text(max_size=8) | st.binary()
)
VALUES = st.recursive(SCALARS, lambda v: st.lists(v) | st.dictionaries(st.text(max_size=8), v), max_leaves=3)
SYNTAX = st.sampled_from(
    [b"\t", b": ", b"- ", b"? ", b"&a ", b"*a", b"!!set ", b"<<: ", b"---\n", b'"', b"["]
)


def texts_in(folder):
    return [path.read_bytes() for path in sorted(folder.glob("*.yaml"))]


def places_in(node):
    for key in node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ():
        yield node, key
        yield from places_in(node[key])


@pytest.mark.parametrize(
    ("parse", "folder"),
    [(reader.parse_plan, reader.BUNDLED_DIR), (scenario.parse_scenario, scenario.BUNDLED_DIR)],
    ids=["plan", "scenario"],
)
def test_any_value_anywhere_is_read_or_refused_with_the_readers_own_error(parse, folder):
    documents = [yaml.safe_load(text) for text in texts_in(folder)]

    @TRIES
    @given(st.data())
    def check(draws):
        document = deepcopy(documents[draws.draw(st.integers(0, len(documents) - 1))])
        places = list(places_in(document))
        (node, key), (other, other_key) = (places[draws.draw(st.integers(0, len(places) - 1))] for _ in "ab")
        if draws.draw(st.booleans()):
            # A value from elsewhere in the file often has the right type, and so reaches the deeper checks.
            node[key] = draws.draw(st.just(deepcopy(other[other_key])) | VALUES)
        else:
            del node[key]
        with suppress(DataFileError):
            parse(
                yaml.dump(document, Dumper=getattr(yaml, "CSafeDumper", yaml.SafeDumper)).encode(), "x.yaml"
            )

    check()


@TRIES
@given(st.integers(0, 4), st.integers(0, 20_000), st.integers(0, 12), SYNTAX | st.binary(max_size=4))
def test_a_damaged_plan_is_read_or_refused_by_name(which, at, length, junk):
    text = texts_in(reader.BUNDLED_DIR)[which]
    at %= len(text)
    try:
        reader.parse_plan(text[:at] + junk + text[at + length :], "mine.yaml")
    except DataFileError as error:
        assert all(problem.startswith("mine.yaml") for problem in error.problems)
