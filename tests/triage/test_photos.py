from io import BytesIO
from uuid import uuid4

import httpx
import pytest
from asgiref.sync import async_to_sync
from PIL import Image

from incidents.models import Entry
from mci.asgi import application
from tests.support.cast import ago, declare
from triage.models import PatientFact, Photo

ORIENTATION, MAKE = 0x0112, 0x010F


def picture(kind="JPEG", size=(60, 40), mode="RGB", colour="blue", **options):
    file = BytesIO()
    Image.new(mode, size, colour).save(file, kind, **options)
    return file.getvalue()


def address(incident):
    return f"/api/v1/incidents/{incident.id}/photos/{uuid4()}"


def put(person, url, body, **query):
    return person.client.put(url, body, query_params={"tag": "A1", "subject": "patient"} | query)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "HEIF"])
def test_a_photo_is_kept_upright_small_and_without_metadata(medic, incident, kind):
    exif, url = Image.Exif(), address(incident)
    exif.update({ORIENTATION: 6, MAKE: "Telltale"})
    upload = picture(kind, (2560, 80), exif=exif.tobytes(), comment="Telltale", xmp=b"Telltale")
    assert b"Telltale" in upload
    assert put(medic, url, upload).json()["status"] == "applied"
    for query, size in (("", (64, 2048)), ("?small=true", (13, 400))):
        served = medic.client.get(url + query).content
        image = Image.open(BytesIO(served))
        assert (image.format, image.size, dict(image.getexif())) == ("JPEG", pytest.approx(size, abs=1), {})
        assert b"Telltale" not in served


@pytest.mark.parametrize(("mode", "colour", "grey"), [("RGBA", (0, 0, 0, 0), 255), ("I;16", 0x8000, 128)])
def test_clear_and_sixteen_bit_pictures_keep_their_look(medic, incident, mode, colour, grey):
    put(medic, url := address(incident), picture("PNG", mode=mode, colour=colour))
    assert Image.open(BytesIO(medic.client.get(url).content)).getpixel((5, 5)) == (grey,) * 3


def test_a_retry_adds_nothing_and_another_picture_cannot_take_the_id(medic, incident):
    url, taken = address(incident), ago(0)
    answers = [
        put(medic, url, picture(colour=c), at=taken.isoformat()).json() for c in ("red", "red", "blue")
    ]
    assert [answer["status"] for answer in answers] == ["applied", "duplicate", "refused"]
    entry = Photo.objects.get().entry
    assert (entry.actor, entry.at) == (medic.user, taken)


@pytest.mark.parametrize(
    ("body", "query", "cause"),
    [
        (lambda: b"", {}, "empty"),
        (lambda: b"<svg/>", {}, "not a JPEG, PNG or HEIC"),
        (lambda: picture("GIF"), {}, "not a JPEG, PNG or HEIC"),
        (lambda: picture(size=(900, 900))[:2000], {}, "damaged"),
        (lambda: picture("HEIF")[:-20], {}, "damaged"),
        (lambda: picture("PNG", (9000, 8000), "1", 0), {}, "65 megapixels"),
        (picture, {"tag": ""}, "tag:"),
        (picture, {"subject": "scene"}, "subject:"),
        (picture, {"at": "noon"}, "at:"),
    ],
)
def test_anything_else_is_refused_with_its_cause(medic, incident, body, query, cause):
    assert cause in put(medic, address(incident), body(), **query).json()["error"]
    assert not Photo.objects.exists() and not medic.patients(incident)


@pytest.mark.parametrize(("headers", "expected_reads"), [({"Content-Length": "26214401"}, 0), ({}, 26)])
def test_over_25_mb_is_refused_without_reading_the_rest(headers, expected_reads):
    reads = []

    async def megabytes():
        for number in range(40):
            reads.append(number)
            yield bytes(2**20)

    async def ask():
        async with httpx.AsyncClient(transport=httpx.ASGITransport(application)) as client:
            return await client.put("http://localhost/api/v1/", content=megabytes(), headers=headers)

    response = async_to_sync(ask)()
    assert (response.status_code, len(reads)) == (413, expected_reads)
    assert "25 MB" in response.json()["detail"]


def test_a_photo_comes_only_by_upload_from_its_author(medic, observer, charge_nurse, incident):
    assert "may not send" in medic.refusal("patient.photo", incident, tag="A1", subject="patient", sha256="0")
    assert "may not add" in put(observer, address(incident), picture()).json()["error"]
    assert "No patient with this tag" in put(charge_nurse, address(incident), picture()).json()["error"]
    assert put(medic, address(incident), picture(), author=observer.user.pk).status_code == 409
    assert not Entry.objects.filter(type="patient.photo").exists()


def test_a_photo_is_served_only_to_those_who_may_see_the_patient(
    medic, charge_nurse, outsider, observer, incident
):
    def statuses():
        return [person.client.get(url).status_code for person in (medic, charge_nurse, outsider, observer)]

    put(medic, url := address(incident), picture())
    assert statuses() == [200, 404, 404, 404]
    medic.send("trip.depart", incident, unit="Medic 1", hospital="sfgh", tags=["A1"])
    assert statuses() == [200, 200, 404, 404]
    assert medic.client.get(url.replace(str(incident.id), str(declare(medic).id))).status_code == 404
    PatientFact.objects.filter(kind="photo").update(void=True)
    assert statuses() == [404] * 4
