"""A tablet and a board that keep going through an outage by the same rules as outbox.js and live.js."""

import json
import socket
import threading
from collections import Counter
from contextlib import suppress
from itertools import count
from urllib.parse import urlsplit
from uuid import uuid4

import httpx
from websockets.exceptions import WebSocketException

from tests.support.cast import command

SILENCE_SECONDS = 7
RETRY_SECONDS = 0.25


class Client(threading.Thread):
    def __init__(self, account, incident):
        super().__init__(daemon=True)
        self.account, self.incident = account, incident
        self.going, self.ended = threading.Event(), threading.Event()
        self.going.set()

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.ended.set()
        self.going.set()
        self.join()


class Tablet(Client):
    """Tags patients one after another, and sends each again until it is answered."""

    def __init__(self, account, incident, *, pause):
        super().__init__(account, incident)
        self.pause, self.idle = pause, False
        self.acknowledged, self.refused = {}, []
        # How often each (status, detail) came instead of an answer.
        self.failures = Counter()

    def run(self):
        prefix = uuid4().hex[:4]
        for number in count():
            self.idle = True
            self.going.wait()
            self.idle = False
            tagging = command("patient.triage", self.incident, tag=f"F{prefix}{number}", category="minor")
            while not self._send(tagging):
                if self.ended.wait(RETRY_SECONDS):
                    return
            if self.ended.wait(self.pause):
                return

    def _send(self, tagging):
        try:
            response = self.account.http.post("/commands", json={"commands": [tagging]}, timeout=30)
        except httpx.TransportError:
            self.failures[None, "no answer"] += 1
            return False
        if response.status_code != 200:
            is_json = "json" in response.headers.get("Content-Type", "")
            self.failures[response.status_code, response.json()["detail"] if is_json else ""] += 1
            return False
        [result] = response.json()["results"]
        if result["status"] == "refused":
            self.refused.append(result)
        else:
            self.acknowledged[tagging["id"]] = (result["seq"], tagging)
        return True


class Board(Client):
    """Applies patches, and reconnects after a close or a silence. Clear `going` and it stops reading."""

    def __init__(self, account, incident, panels):
        super().__init__(account, incident)
        self.panels, self.parts, self.seq, self.connections = panels, {}, 0, 0

    @property
    def shown(self):
        return {address: "".join(parts) for address, parts in dict(self.parts).items()}

    def run(self):
        while not self.ended.is_set():
            with suppress(OSError, WebSocketException):
                self._watch()
            self.ended.wait(RETRY_SECONDS)

    def _watch(self):
        # With small buffers, the server feels a stall soon.
        with socket.socket() as wire:
            wire.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
            wire.connect(("127.0.0.1", urlsplit(self.account.url).port))
            options = {"sock": wire, "max_queue": 1, "ping_interval": None, "close_timeout": 0.1}
            with self.account.socket(*self.panels, incident=self.incident, **options) as live:
                self.connections += 1
                while self.going.wait() and not self.ended.is_set():
                    self._show(json.loads(live.recv(SILENCE_SECONDS)))

    def _show(self, message):
        for address, patch in message["panels"].items():
            old = self.parts.get(address, [])
            runs = ([step] if isinstance(step, str) else old[step[0] : step[0] + step[1]] for step in patch)
            self.parts[address] = [part for run in runs for part in run]
        self.seq = message["seq"]
