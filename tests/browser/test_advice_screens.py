"""Advice as the scene meets it."""

import pytest
from playwright.sync_api import expect

from tests.browser.gestures import tag, tap
from tests.support.cast import command

pytestmark = pytest.mark.laptop


def test_the_child_button_marks_one_patient_and_not_the_next(open_as, radio, incident):
    page = open_as("responder", f"/incidents/{incident}/triage/")
    page.get_by_label("Child").check()
    tag(page, "KID", "immediate")
    expect(page.locator("#result")).to_contain_text("Child")
    expect(page.get_by_label("Child")).not_to_be_checked()
    tag(page, "ADULT", "immediate")
    expect(page.locator("#result")).not_to_contain_text("Child")
    page.goto(f"/incidents/{incident}/patient/?tag=KID")
    expect(page.locator("#panel-patient-head")).to_contain_text("Child")


def test_a_scene_with_no_position_takes_that_of_its_tags(open_as, radio):
    incident = radio.declare(lat=None, lon=None)
    read_at = {"position": {"lat": 37.76, "lon": -122.41}}
    radio.batch(command("patient.triage", incident, tag="A", category="immediate") | read_at)
    radio.send("unit.check_in", incident, unit="Medic 1", kind="als")
    page = open_as("responder", f"/incidents/{incident}/transport/")
    expect(page.locator("#proposal")).to_contain_text("distance cannot be judged")
    tap(page, "Where the tags were read: 37.760, -122.410")
    expect(page.locator("#no-position")).to_have_count(0)
    expect(page.locator("#proposal")).to_contain_text(" min, Level")


def test_start_for_a_child_opens_jumpstart(open_as, incident):
    page = open_as("responder", f"/incidents/{incident}/triage/")
    page.get_by_label("Child").check()
    tap(page, "START")
    expect(page.locator("#guide")).to_contain_text("JumpSTART · question 1")
