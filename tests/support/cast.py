"""A signed-in person who uses the product through HTTP."""

from datetime import timedelta
from uuid import uuid4

from django.test import Client
from django.utils import timezone

from incidents.access import BACKEND
from incidents.models import Incident, User

MARKET_STREET = {"lat": 37.7793, "lon": -122.4159}


def ago(minutes):
    return timezone.now() - timedelta(minutes=minutes)


def command(type_name, incident, /, *, at=None, seen=None, **data):
    envelope = {"id": str(uuid4()), "type": type_name, "data": data}
    optional = {
        "incident": incident and str(getattr(incident, "id", incident)),
        "at": at and at.isoformat(),
        "seen": seen,
    }
    return envelope | {key: value for key, value in optional.items() if value is not None}


class Person:
    def __init__(self, username, role, organisation=None):
        self.user = User.objects.create(
            username=username, name=username.capitalize(), role=role, organisation_id=organisation
        )
        self.client = Client(SERVER_NAME="localhost")
        self.client.force_login(self.user, BACKEND)

    def batch(self, *commands, **fields):
        body = {"commands": commands, **fields}
        response = self.client.post("/api/v1/commands", body, content_type="application/json")
        assert response.status_code == 200, response.content
        return response.json()["results"]

    def attempt(self, type_name, incident, /, **data):
        return self.batch(command(type_name, incident, **data))[0]

    def send(self, type_name, incident, /, **data):
        result = self.attempt(type_name, incident, **data)
        assert result["status"] == "applied", result
        return result

    def refusal(self, type_name, incident, /, **data):
        result = self.attempt(type_name, incident, **data)
        assert result["status"] == "refused", result
        return result["error"]

    def read(self, incident, path=""):
        response = self.client.get(f"/api/v1/incidents/{incident.id}{path}")
        assert response.status_code == 200, response.content
        return response.json()

    def patients(self, incident):
        return {patient["tag"]: patient for patient in self.read(incident, "/patients")["items"]}

    def questions(self, incident):
        return self.read(incident, "/questions")["items"]

    def answer(self, incident, label, **options):
        """Gives the answer with this label to the one open question."""
        [question] = self.questions(incident)
        [answer] = [each for each in question["answers"] if each["label"] == label] or [question]
        return self.send(answer["type"], incident, **answer["data"], **options)

    def page(self, address):
        response = self.client.get(address, follow=True)
        assert response.status_code == 200, (address, response.status_code)
        return response.content.decode()


def declare(person, **data):
    incident = uuid4()
    person.send(
        "incident.declare", incident, **{"name": "Bus crash", "kind": "trauma", **MARKET_STREET, **data}
    )
    return Incident.objects.get(pk=incident)
