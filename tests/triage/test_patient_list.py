import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.support.cast import command
from triage.models import Patient


@pytest.fixture
def search(medic, incident):
    for tag, category, name in (("SF-0412", "minor", "José Ejemplo"), ("41", "immediate", "Drill Person")):
        medic.send("patient.triage", incident, tag=tag, category=category)
        medic.send("patient.describe", incident, tag=tag, name=name)
    medic.send("patient.describe", incident, tag="B7", age=9)
    medic.send("trip.depart", incident, unit="Medic 1", hospital="sfgh", tags=["41"])
    Patient.objects.filter(tag="B7").update(overdue=True)

    def tags_found(query):
        return re.findall(r'class="tag">(.*?)<', medic.page(f"/incidents/{incident.id}/patients/?{query}"))

    return tags_found


def test_patients_are_found_by_part_of_a_tag_or_name_and_by_filters(search):
    expected = {
        "": ["SF-0412", "41", "B7"],
        "q=f 04-1": ["SF-0412"],
        "q=41": ["41", "SF-0412"],
        "q=ejem, JOSE": ["SF-0412"],
        "q=pérson": ["41"],
        "q=%25": [],
        "q=%00": [],
        "q=41&category=minor": ["SF-0412"],
        "category=untriaged": ["B7"],
        "status=en_route": ["41"],
        "flag=overdue": ["B7"],
        "flag=worsened": [],
    }
    assert {query: search(query) for query in expected} == expected


def test_an_unknown_filter_is_named(medic, incident):
    assert "Flag: Select a valid choice" in medic.page(f"/incidents/{incident.id}/patients/?flag=name")


def test_a_crowd_is_paged_with_no_more_queries(search, medic, incident):
    with CaptureQueriesContext(connection) as few:
        search("q=4")
    queries = len(few)
    medic.batch(*(command("patient.triage", incident, tag=f"4X{n}", category="minor") for n in range(55)))
    with CaptureQueriesContext(connection) as many:
        first = search("q=4")
    assert len(many) == queries
    assert (len(first), len({*first, *search("q=4&page=2")})) == (50, 57)


def test_a_hospital_lists_only_its_own_and_an_observer_nobody(observer, supervisor, charge_nurse, incident):
    for tag, hospital in {"OURS1": charge_nurse.user.organisation_id, "THEIRS1": "ucsf"}.items():
        supervisor.send("trip.depart", incident, unit=f"To {hospital}", hospital=hospital, tags=[tag])
    address = f"/incidents/{incident.id}/patients/"
    assert "OURS1" in charge_nurse.page(address) and "THEIRS1" not in charge_nurse.page(address)
    assert observer.client.get(address).status_code == 404
