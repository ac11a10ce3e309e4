import os
import pty
import re
import select
import signal
import socket
import sqlite3
import subprocess
from contextlib import closing, contextmanager

import httpx
import pytest

from tests.support.program import PASSWORD, environment, output_of, run, running, submit
from tests.support.servers import MANAGE

pytestmark = pytest.mark.laptop

INIT = [*MANAGE, "init", "--plan", "san-francisco"]
FORWARDED = {"X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.7"}


@pytest.fixture
def env(tmp_path):
    return environment(MCI_DATA_DIR=tmp_path)


def rows(env, query):
    with closing(sqlite3.connect(f"{env['MCI_DATA_DIR']}/mci.sqlite3")) as database:
        return database.execute(query).fetchall()


@contextmanager
def serving(env):
    until = r"(http://[\d.:]+)(/setup/\S+)\n"
    with (
        running([*MANAGE, "serve", "--port", "0"], until, env=env) as (_, link),
        httpx.Client(base_url=link[1], timeout=60) as browser,
    ):
        yield browser, link[2]


def failure(env, *arguments):
    result = run([*MANAGE, *arguments], env=env)
    assert result.returncode != 0
    assert result.stdout == ""
    (line,) = result.stderr.splitlines()
    return line


def test_init_repeats_with_one_secret_key_and_asks_nothing_without_a_terminal(env, tmp_path):
    first = output_of(INIT, env=env)
    key = (tmp_path / "secret-key").read_text()
    assert output_of(INIT, env=env) == first
    assert "22 hospitals" in first and "Username" not in first
    assert rows(env, "SELECT count(*) FROM incidents_planversion") == [(1,)]
    assert rows(env, "SELECT * FROM incidents_user") == []
    assert len(key) >= 50 and (tmp_path / "secret-key").read_text() == key
    assert (tmp_path / "secret-key").stat().st_mode & 0o077 == 0


def at_a_terminal(env, answers):
    keyboard, terminal = pty.openpty()
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    process = subprocess.Popen(INIT, env=env, start_new_session=True, **streams)
    screen = ""
    try:
        for prompt, answer in answers:
            asked_from = len(screen)
            while prompt not in screen[asked_from:]:
                assert select.select([keyboard], [], [], 90)[0], screen
                screen += os.read(keyboard, 4096).decode()
            os.write(keyboard, f"{answer}\n".encode())
        assert process.wait(90) == 0
    finally:
        process.kill()
        os.close(keyboard)
        os.close(terminal)
    return screen


def test_at_a_terminal_init_asks_for_an_administrator_until_there_is_one(env):
    who = [("Full name: ", "Duty Officer"), ("Username: ", "duty")]
    weak, strong = ([("Password: ", word), ("Password again: ", word)] for word in ("short", PASSWORD))
    screen = at_a_terminal(env, who + weak + who + strong)
    assert "too short" in screen and PASSWORD not in screen
    at_a_terminal(env, [])
    assert rows(env, "SELECT username, role FROM incidents_user") == [("duty", "admin")]


def test_the_setup_link_makes_one_administrator(env):
    with serving(env) as (browser, link):
        assert browser.get("/setup/").status_code == 404
        passwords = {"password1": PASSWORD, "password2": PASSWORD}
        made = submit(browser, link, name="Duty Officer", username="duty", plan="san-francisco", **passwords)
        assert made.status_code == 302
        assert browser.get("/api/v1/hospitals").json()["count"] == 22
        assert browser.get(link).status_code == 404
    assert rows(env, "SELECT username, role FROM incidents_user") == [("duty", "admin")]


def test_token_prints_only_a_token_that_works(env):
    output_of(INIT, env=env)
    printed = output_of([*MANAGE, "token", "--role", "dispatch"], env=env)
    assert re.fullmatch(r"\S{30,}\n", printed)
    with serving(env) as (browser, _):
        assert browser.get("/api/v1/hospitals").status_code == 401
        headers = {"Authorization": f"Bearer {printed.strip()}"}
        assert browser.get("/api/v1/hospitals", headers=headers).status_code == 200


def test_a_plain_server_has_no_debug_pages_no_demo_and_believes_no_proxy(env):
    with serving(env) as (browser, _):
        assert browser.get("/demo/").status_code == 404
        assert "URLconf" not in browser.get("/nothing-here/").text
        browser.headers.update(FORWARDED)
        assert submit(browser, "/sign-in/", username="duty", password="wrong").status_code == 200
    assert rows(env, "SELECT ip_address FROM axes_accessattempt") == [("127.0.0.1",)]


def test_behind_tls_the_lockout_sees_the_real_client(env):
    with serving(env | {"MCI_HTTPS": "1"}) as (browser, _):
        assert browser.get("/sign-in/").status_code == 301
        token = browser.get("/sign-in/", headers=FORWARDED).cookies["csrftoken"]
        origin = f"https://{browser.base_url.netloc.decode()}"
        headers = FORWARDED | {"Cookie": f"csrftoken={token}", "X-CSRFToken": token, "Origin": origin}
        browser.post("/sign-in/", data={"username": "duty", "password": "wrong"}, headers=headers)
    assert rows(env, "SELECT ip_address FROM axes_accessattempt") == [("192.0.2.7",)]


def test_only_the_named_proxy_is_believed(env):
    with serving(env | {"MCI_HTTPS": "1", "MCI_TRUSTED_PROXIES": "127.0.0.2"}) as (browser, _):
        assert browser.get("/sign-in/", headers=FORWARDED).status_code == 301


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("init --plan atlantis", "atlantis"),
        ("token --role pilot", "no role pilot"),
        ("token --role hospital", "--hospital"),
        ("token --role dispatch", "mci init"),
        ("init", "required: --plan"),
        ("serve --port eighty", "--port: invalid int value: 'eighty'"),
        ("serve --wan", "unrecognized arguments: --wan"),
        ("serv", "Did you mean serve?"),
    ],
)
def test_a_mistake_is_one_line_that_names_it(env, arguments, cause):
    assert cause in failure(env, *arguments.split())


def test_a_wrong_setting_is_not_taken_for_an_unknown_command(env):
    assert "DATABASE_URL" in failure(env | {"DATABASE_URL": "mysql://"}, "serve")


def test_lan_refuses_the_setting_that_would_turn_plain_http_away(env):
    assert "MCI_HTTPS" in failure(env | {"MCI_HTTPS": "1"}, "serve", "--lan", "--host", "127.0.0.1")


@pytest.mark.parametrize("command", ["serve", "demo"])
def test_a_busy_port_is_one_line(env, command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Cannot listen on 127.0.0.1:{port}" in failure(env, command, "--port", str(port))


@pytest.mark.parametrize(
    "arguments", ["init --plan san-francisco", "serve --port 0", "token --role dispatch"]
)
def test_an_unreachable_database_is_named_without_waiting_for_the_pool(env, arguments):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        url = f"postgres://mci:unprinted@127.0.0.1:{closed.getsockname()[1]}/mci"
        line = failure(env | {"DATABASE_URL": url}, *arguments.split())
    assert "Connection refused" in line and "unprinted" not in line


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP], ids=lambda s: s.name)
def test_the_demo_leaves_real_data_alone_and_removes_its_own(tmp_path, ending):
    env = environment(TMPDIR=tmp_path, MCI_DATA_DIR=tmp_path / "real")
    # A test run under nohup would otherwise hand down its deafness to SIGHUP.
    listening = {"preexec_fn": lambda: signal.signal(ending, signal.SIG_DFL)}
    with running([*MANAGE, "demo", "--port", "0"], "under way", env=env, **listening) as (process, _):
        assert list(tmp_path.glob("mci-demo-*/mci.sqlite3"))
        process.send_signal(ending)
        process.wait(60)
    assert list(tmp_path.iterdir()) == []
