"""The compose file's own commands, run as plain processes. Only addresses and folders are swapped."""

import os
import re
import shutil
import sysconfig
from contextlib import ExitStack
from uuid import uuid4

import httpx
import psycopg
import pytest
import yaml

from tests.support.program import environment, output_of, running
from tests.support.servers import ROOT, eventually, free_port, scratch_database

COMPOSE = (ROOT / "docker-compose.yml").read_text()
DOT_ENV = {
    "MCI_DOMAIN": "mci.example.org",
    "MCI_PLAN": "san-francisco",
    "POSTGRES_PASSWORD": "from-dot-env",
    "MCI_METRICS_TOKEN": "scraper",
}
FILLED = re.sub(r"\$\{(\w+):[?-][^}]*\}", lambda found: DOT_ENV[found[1]], COMPOSE).replace("$$", "$")
SERVICES = yaml.safe_load(FILLED)["services"]


@pytest.fixture
def database_url():
    if not shutil.which("redis-server"):
        pytest.skip("needs redis-server on PATH")
    with scratch_database() as url:
        yield url


def test_only_the_tls_proxy_is_published_and_no_secret_has_a_default():
    assert [name for name, service in SERVICES.items() if "ports" in service] == ["caddy"]
    for service in yaml.safe_load(COMPOSE)["services"].values():
        for name, value in service.get("environment", {}).items():
            if re.search("PASSWORD|SECRET|TOKEN", name):
                assert re.fullmatch(r"\$\{\w+:(\?.+|-)\}", value)


@pytest.mark.county
def test_the_compose_commands_serve_and_run_timers(database_url, tmp_path):
    port, redis_port = str(free_port()), str(free_port())
    here = {
        "DATABASE_URL": database_url,
        "REDIS_URL": f"redis://127.0.0.1:{redis_port}/0",
        "MCI_DATA_DIR": tmp_path,
        "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
        "PYTHONPATH": ROOT,
    }

    def inside(service):
        return {"cwd": tmp_path, "env": environment(**SERVICES[service].get("environment", {}) | here)}

    def local(command):
        return [word.replace("8000", port).replace("0.0.0.0", "127.0.0.1") for word in command]

    with ExitStack() as stack:

        def start(service, until, *extra):
            command = [*local(SERVICES[service]["command"]), *extra]
            return stack.enter_context(running(command, until, **inside(service)))[1]

        start("redis", "Ready to accept", "--bind", "127.0.0.1", "--port", redis_port)
        assert "22 hospitals" in output_of(SERVICES["init"]["command"], **inside("init"))
        assert "Kept the" in output_of(SERVICES["init"]["command"], **inside("init"))
        start("worker", "")
        start("beat", "")
        assert start("web", r"(\S+)/setup/")[1] == "https://mci.example.org"

        token = output_of(["mci", "token", "--role", "dispatch"], **inside("web")).strip()
        headers = {
            "Authorization": f"Bearer {token}",
            "Host": "mci.example.org",
            "X-Forwarded-Proto": "https",
        }
        api = stack.enter_context(
            httpx.Client(base_url=f"http://127.0.0.1:{port}/api/v1", headers=headers, timeout=60)
        )
        incident, data = str(uuid4()), {"name": "Bus crash", "kind": "trauma"}
        command = {"id": str(uuid4()), "incident": incident, "type": "incident.declare", "data": data}
        assert api.post("/commands", json={"commands": [command]}).json()["results"][0]["status"] == "applied"

        with psycopg.connect(database_url) as database:
            database.execute("UPDATE incidents_incident SET next_poll_at = now() - interval '1 minute'")
        eventually(
            lambda: "poll.repeat" in api.get(f"/incidents/{incident}/journal").text,
            "the worker to poll again",
        )

        as_prometheus = {"Host": "web:8000", "Authorization": "Bearer scraper"}
        assert (
            "mci_database_up 1.0" in httpx.get(f"http://127.0.0.1:{port}/metrics", headers=as_prometheus).text
        )

        for service in ("web", "worker", "beat"):
            form, *check = local(SERVICES[service]["healthcheck"]["test"])
            output_of(check, shell=form == "CMD-SHELL", **inside(service))
