"""An installed copy, away from the checkout, has everything that the demo needs."""

import html
import json
import re
import shutil
import site
import sys
import venv
from urllib.parse import urlencode

import httpx
import pytest
from websockets.sync.client import connect

from tests.support.program import environment, output_of, running, submit
from tests.support.servers import ROOT

pytestmark = pytest.mark.laptop


def wheel(folder):
    output_of([sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT])
    return next(folder.glob("*.whl"))


def git_url(folder):
    """A repository of the files as they are now, committed or not."""
    if not shutil.which("git"):
        pytest.skip("needs git")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    output_of([*git, "init", folder])
    for step in (["add", "--all"], ["commit", "--message", "Snapshot"]):
        output_of([*git, "--git-dir", folder / ".git", "--work-tree", ROOT, *step], cwd=ROOT)
    return f"git+{folder.as_uri()}"


def install(source, home):
    venv.create(home, symlinks=True)
    packages = next(home.glob("lib/python*/site-packages"))
    # Borrowed dependencies keep this quick and offline. The checkout's own .pth file is not followed.
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--ignore-installed"]
    output_of([home / "bin/python", "-m", "pip", "install", *flags, source], cwd=home, env=environment())
    return packages


@pytest.mark.parametrize("package", [wheel, git_url])
def test_an_installed_demo_serves_styled_live_pages(package, tmp_path):
    home = tmp_path / "venv"
    packages = install(package(tmp_path / "source"), home)
    away = {"cwd": home, "env": environment()}
    for name in ("mci", "incidents", "triage", "transport", "hospitals"):
        found = output_of([home / "bin/python", "-c", f"import {name}; print({name}.__file__)"], **away)
        assert found.startswith(str(packages))

    with (
        running([home / "bin/mci", "demo", "--port", "0"], r"http://([\d.:]+)/", **away) as (_, address),
        httpx.Client(base_url=address[0], follow_redirects=True, timeout=60) as browser,
    ):
        page = submit(browser, "/demo/", seat="supervisor").raise_for_status()
        assets = set(re.findall(r'(?:href|src)="(/static/[^"#]+)', page.text))
        kinds = {
            browser.get(asset).raise_for_status().headers["content-type"].split(";")[0] for asset in assets
        }
        assert {"text/css", "text/javascript"} <= kinds

        incident = re.search(r"[0-9a-f-]{36}", page.url.path)[0]
        panels = [html.unescape(name) for name in re.findall(r'data-panel="([^"]+)"', page.text)]
        query = urlencode({"incident": incident, "panel": panels}, doseq=True)
        cookie = {"Cookie": f"sessionid={browser.cookies['sessionid']}"}
        with connect(f"ws://{address[1]}/live?{query}", additional_headers=cookie, proxy=None) as board:
            assert panels and set(json.loads(board.recv(60))["panels"]) == set(panels)
