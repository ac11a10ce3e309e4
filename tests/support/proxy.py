"""A loopback relay that fails as a radio link does: in silence, outright, or after the server has acted."""

import socket
import threading
from contextlib import suppress


class Proxy:
    def __init__(self, port):
        self.target_port = port
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets = []
        self._dead = threading.Event()
        self._refusing = False
        self.answers_to_lose = 0
        self.posts = 0
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"

    def __enter__(self):
        threading.Thread(target=self._accept, daemon=True).start()
        return self

    def __exit__(self, *error):
        _close(self._listener, *self._sockets)

    def go_silent(self):
        self._dead.set()

    def cut(self):
        self._refusing = True
        ends, self._sockets = self._sockets, []
        _close(*ends)

    def come_back(self):
        """New connections work. Those that met the silence stay dead."""
        self._dead, self._refusing = threading.Event(), False

    def _accept(self):
        with suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if self._refusing:
                    _close(near)
                    continue
                far = socket.create_connection(("127.0.0.1", self.target_port))
                self._sockets += [near, far]
                doomed = threading.Event()
                for ends in [(near, far, False), (far, near, True)]:
                    threading.Thread(
                        target=self._relay, args=(*ends, self._dead, doomed), daemon=True
                    ).start()

    def _relay(self, source, sink, answering, dead, doomed):
        with suppress(OSError):
            while (data := source.recv(65536)) and not dead.is_set():
                if data.startswith(b"POST /api/v1/commands"):
                    self.posts += 1
                    if self.answers_to_lose > 0:
                        self.answers_to_lose -= 1
                        doomed.set()
                if answering and doomed.is_set():
                    return _close(source, sink)
                sink.sendall(data)
            if not dead.is_set():
                sink.shutdown(socket.SHUT_WR)


def _close(*ends):
    for end in ends:
        with suppress(OSError):
            end.shutdown(socket.SHUT_RDWR)
        end.close()
