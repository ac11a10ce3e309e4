"""A mail server and a webhook on loopback, for pages to go to."""

import json
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller

from tests.support.servers import free_port

SECRET = "s3cretToken"


class Mailbox:
    def __init__(self):
        self.port, self.received = free_port(), []

    def address(self, to="duty@example.org"):
        return f"mailto://127.0.0.1:{self.port}?from=mci@example.org&to={to}"

    async def handle_DATA(self, server, session, envelope):
        self.received.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        return "250 OK"


@contextmanager
def mail_server():
    mailbox = Mailbox()
    controller = Controller(mailbox, hostname="127.0.0.1", port=mailbox.port, ready_timeout=60)
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()


class Hook(BaseHTTPRequestHandler):
    def do_POST(self):
        name = self.path.split("/")[1]
        self.server.received.append((name, json.loads(self.rfile.read(int(self.headers["Content-Length"])))))
        if name == "hanging":
            self.server.release.wait()
        self.send_response(503 if name in self.server.failing else 200)
        self.end_headers()

    def log_message(self, *arguments):
        pass


class Webhook(ThreadingHTTPServer):
    """`hanging` answers once `release` is set, and the names in `failing` answer 503."""

    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Hook)
        self.received, self.failing, self.release = [], {"failing"}, threading.Event()

    def address(self, name):
        return f"json://127.0.0.1:{self.server_port}/{name}/{SECRET}"

    def titles(self, name):
        return [page["title"] for to, page in self.received if to == name]


@contextmanager
def webhook():
    with Webhook() as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.release.set()
            server.shutdown()
