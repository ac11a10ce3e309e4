"""Real installations of this checkout on loopback: `with laptop() as site` or `with county() as site`."""

import atexit
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import httpx
import psycopg
import pytest

from tests.support.remote import Account

ROOT = Path(__file__).resolve().parents[2]
MANAGE = [sys.executable, str(ROOT / "manage.py")]
CELERY = [sys.executable, "-m", "celery", "-A", "mci"]
LOCAL_POSTGRES = "postgres://127.0.0.1/postgres"
PATIENCE_SECONDS = 90
# Parametrize a test with these as `mode`, and it runs on both kinds of installation.
MODES = [pytest.param("laptop", marks=pytest.mark.laptop), pytest.param("county", marks=pytest.mark.county)]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def eventually(check, what):
    """The first true value of `check()`."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := check()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.1)
    return value


class Process:
    def __init__(self, arguments, env, log, port=None):
        self.arguments, self.env, self.log, self.port = arguments, env, log, port
        self.running = None

    def launch(self, **pipes):
        with self.log.open("a") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log} | pipes
            self.running = subprocess.Popen(
                self.arguments, cwd=ROOT, env=self.env, text=True, start_new_session=True, **streams
            )

    def start(self):
        self.launch()
        self.wait_until_ready()

    def wait_until_ready(self):
        def ready():
            assert self.running.poll() is None, f"{self.arguments} ended:\n{self.log.read_text()}"
            with suppress(OSError, httpx.TransportError):
                return self.answers()

        eventually(ready, self.log.stem)

    def answers(self):
        if self.port:
            socket.create_connection(("127.0.0.1", self.port)).close()
        return True

    def stop(self):
        self.running.terminate()
        self.running.wait(PATIENCE_SECONDS)

    def kill(self):
        """`kill -9`, with any children."""
        if self.running and self.running.poll() is None:
            os.killpg(self.running.pid, signal.SIGKILL)
            self.running.wait()

    def restart(self):
        self.kill()
        self.start()


class Web(Process):
    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def answers(self):
        return httpx.get(f"{self.url}/healthz", trust_env=False).status_code == 200


class Installation:
    """`webs` are its web processes; a county also has `redis`, `worker` and `beat`."""

    def __init__(self, **variables):
        self.folder = Path(tempfile.mkdtemp(prefix="mci-site-"))
        self.data = Path(variables.get("MCI_DATA_DIR", self.folder / "data"))
        ours = ("MCI_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env = inherited | {"MCI_DATA_DIR": str(self.data)} | variables
        self.processes, self.webs = [], []
        self._cleanup = ExitStack()
        self._cleanup.callback(shutil.rmtree, self.folder, ignore_errors=True)
        self._backstage = None

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self._cleanup.close()

    @property
    def url(self):
        return self.webs[0].url

    def add(self, name, arguments, port=None, kind=Process):
        process = kind(arguments, self.env, self.folder / f"{name}.log", port)
        self.processes.append(process)
        self._cleanup.callback(process.kill)
        return process

    def serve(self, count=1, options=()):
        for _ in range(count):
            port = free_port()
            self.webs.append(
                self.add(f"web-{port}", [*MANAGE, "serve", "--port", str(port), *options], port, Web)
            )
            self.webs[-1].launch()
        self._backstage = self.add("backstage", [sys.executable, "-m", "tests.support.backstage"])
        self._backstage.launch(stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._cleanup.enter_context(self._backstage.running)
        for web in self.webs:
            web.wait_until_ready()

    def manage(self, *arguments):
        """Run `mci ...` to its end and return what it printed."""
        done = subprocess.run(
            [*MANAGE, *arguments], env=self.env, stdin=subprocess.DEVNULL, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def backstage(self, function, **arguments):
        """Call a function of tests/support/backstage.py on this installation's database."""
        helper = self._backstage.running
        print(json.dumps([function, arguments]), file=helper.stdin, flush=True)
        line = helper.stdout.readline()
        assert line, self._backstage.log.read_text()
        answer = json.loads(line)
        assert "error" not in answer, answer["error"]
        return answer["value"]

    def account(self, role, hospital=None, *, web=0):
        """A new account with a password, a signed-in session and a token."""
        made = self.backstage("account", role=role, hospital=hospital)
        account = Account(self.webs[web].url, **made)
        self._cleanup.callback(account.http.close)
        return account

    def logs(self):
        return "\n".join(process.log.read_text() for process in self.processes)


@cache
def _initialised_data(plan):
    site = Installation()
    atexit.register(site.__exit__)
    site.manage("init", "--plan", plan)
    return site.data


@contextmanager
def laptop(plan="san-francisco", options=(), **variables):
    """One process on SQLite. `options` go to `mci serve`."""
    with Installation(**variables) as site:
        shutil.copytree(_initialised_data(plan), site.data)
        site.serve(options=options)
        yield site


@contextmanager
def scratch_database():
    server = os.environ.get("DATABASE_URL") or LOCAL_POSTGRES
    try:
        connection = psycopg.connect(server, autocommit=True, connect_timeout=5)
    except psycopg.OperationalError:
        pytest.skip("needs PostgreSQL: set DATABASE_URL to a server on which it may create databases")
    name = f"mci_scratch_{uuid4().hex}"
    with connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            parts = urlsplit(server)
            yield f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}".rstrip("?")
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def county(plan="san-francisco", database=None, **variables):
    """Two web processes, a Celery worker and beat, on a Redis of their own and `database` or a scratch one."""
    if not shutil.which("redis-server"):
        pytest.skip("needs redis-server on PATH")
    port = free_port()
    variables["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
    provided = nullcontext(database) if database else scratch_database()
    with provided as url, Installation(DATABASE_URL=url, **variables) as site:
        options = ["--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", str(site.folder)]
        site.redis = site.add("redis", ["redis-server", *options], port)
        site.redis.start()
        site.manage("init", "--plan", plan)
        site.worker = site.add("worker", [*CELERY, "worker"])
        site.beat = site.add("beat", [*CELERY, "beat"])
        site.worker.launch()
        site.beat.launch()
        site.serve(2)
        yield site


def installation(mode):
    return {"laptop": laptop, "county": county}[mode]()
