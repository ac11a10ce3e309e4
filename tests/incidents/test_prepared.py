from datetime import datetime
from uuid import UUID, uuid4

from django.db.models import Count

from incidents.support.prepared import count_of, insert, prepared, update
from tests.support.cast import ago, declare
from triage.models import Patient


def stored(row):
    return {field.attname: getattr(row, field.attname) for field in row._meta.concrete_fields}


def test_a_row_written_without_the_orm_reads_back_the_same_with_and_without_it(incident):
    @prepared
    def by_id(key: UUID):
        return Patient.objects.filter(pk=key)

    patient = insert(
        Patient(incident=incident, tag="50% 'A'", found_at=ago(3), details={"age": 4.5, "note": "Đ%s"})
    )
    assert stored(Patient.objects.get()) == stored(by_id(patient.pk)[0]) == stored(patient)
    patient.trip_id, patient.ready, patient.details = uuid4(), True, {}
    update(patient)
    assert stored(Patient.objects.get()) == stored(by_id(patient.pk)[0]) == stored(patient)
    assert by_id(uuid4()) == []


def test_each_call_uses_its_own_arguments(supervisor, incident):
    def grouped(key: UUID, before: datetime, category: str):
        patients = Patient.objects.filter(category=category, found_at__lt=before, incident=key)
        return patients.order_by().values_list("incident", "ready").annotate(Count("pk"))

    def counted(key: UUID):
        return count_of(Patient.objects.filter(incident=key))

    other, quick, count = declare(supervisor), prepared(grouped), prepared(counted)
    for number, category in enumerate(["minor", "minor", "delayed"]):
        supervisor.send("patient.triage", incident, tag=f"A{number}", category=category, at=ago(10 - number))
    for arguments in [
        (incident.pk, ago(0), "minor"),
        (incident.pk, ago(9.5), "minor"),
        (other.pk, ago(0), "delayed"),
    ]:
        assert quick(*arguments) == list(grouped(*arguments))
    assert quick(incident.pk, ago(0), "minor") == [(incident.pk, False, 2)]
    assert (count(incident.pk), count(other.pk)) == ([(3,)], [(0,)])
