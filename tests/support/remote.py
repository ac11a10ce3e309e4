"""An account on a real installation, used through its API and its socket."""

from urllib.parse import urlencode
from uuid import uuid4

import httpx
from websockets.sync.client import connect

from tests.support.cast import MARKET_STREET, command


class Account:
    def __init__(self, url, *, username, password, session, token):
        self.url, self.username, self.password = url, username, password
        self.session, self.token = session, token
        self.http = httpx.Client(
            base_url=f"{url}/api/v1",
            headers={"Authorization": f"Bearer {token}"},
            timeout=60,
            trust_env=False,
        )

    def batch(self, *commands):
        return self.http.post("/commands", json={"commands": commands}).raise_for_status().json()["results"]

    def send(self, type_name, incident, /, **data):
        [result] = self.batch(command(type_name, incident, **data))
        assert result["status"] == "applied", result
        return result

    def declare(self, **data):
        """Returns the new incident's id."""
        incident = str(uuid4())
        self.send(
            "incident.declare", incident, **{"name": "Bus crash", "kind": "trauma", **MARKET_STREET, **data}
        )
        return incident

    def read(self, incident, path=""):
        return self.http.get(f"/incidents/{incident}{path}").raise_for_status().json()

    def patients(self, incident):
        return {patient["tag"]: patient for patient in self.read(incident, "/patients?limit=1000")["items"]}

    def socket(self, *panels, incident=None, **options):
        query = urlencode({"panel": panels} | ({"incident": incident} if incident else {}), doseq=True)
        address = f"{self.url.replace('http', 'ws', 1)}/live?{query}"
        return connect(
            address, additional_headers={"Cookie": f"sessionid={self.session}"}, proxy=None, **options
        )
