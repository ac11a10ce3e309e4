"""Chromium, a shared laptop server, and signed-in screens that must stay free of errors."""

import re

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import chromium, servers
from tests.support.proxy import Proxy

PATIENCE_MS = 30_000


# Playwright's event loop makes Django refuse ORM calls in this thread, so it ends with this package.
# Tests in here reach the database through a server, never through the ORM.
@pytest.fixture(scope="package")
def browser():
    path = chromium.path()
    if not path:
        pytest.skip("needs Chromium on PATH")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        launched = chromium.launch(playwright)
        launched.path = path
        yield launched


@pytest.fixture(scope="package")
def site(browser):
    """Shared: declare your own incident, and expect other tests' incidents beside it."""
    with servers.laptop() as shared:
        yield shared


class Screens:
    """`screens.open(site.account("responder"), "/incidents/")` is a page in a browser of its own."""

    def __init__(self, browser):
        self._browser = browser
        self._contexts, self._errors, self._tolerated = [], [], []

    def open(self, account, path="/", *, url=None, signed_in=True, size=(1180, 820), **options):
        url = url or account.url
        # Keeping every screen for offline use would slow the tests that are about something else.
        options.setdefault("service_workers", "block")
        context = self._browser.new_context(
            base_url=url, viewport={"width": size[0], "height": size[1]}, **options
        )
        self._contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", lambda line: line.type == "error" and self._errors.append(line.text))
        context.on("weberror", lambda failure: self._errors.append(str(failure.error)))
        if signed_in:
            context.add_cookies([{"name": "sessionid", "value": account.session, "url": url}])
        page = context.new_page()
        page.goto(path)
        return page

    def tolerate(self, pattern):
        """For the errors that Chromium itself logs when a test breaks the network."""
        self._tolerated.append(pattern)

    def close(self):
        errors = [text for text in self._errors if not any(re.search(p, text) for p in self._tolerated)]
        for context in self._contexts:
            context.close()
        assert not errors, f"The browser reported errors: {errors}"


@pytest.fixture
def screens(browser):
    opened = Screens(browser)
    yield opened
    opened.close()


@pytest.fixture
def open_as(site, screens):
    """`open_as("hospital", hospital="ucsf")`: a new account's page on the shared server."""

    def open_page(role, path="/", *, hospital=None, **options):
        return screens.open(site.account(role, hospital), path, **options)

    return open_page


@pytest.fixture
def link(site, screens):
    """A relay to the shared server, to be broken."""
    screens.tolerate("net::ERR_|WebSocket connection|fetching the script")
    with Proxy(site.webs[0].port) as proxy:
        yield proxy


@pytest.fixture
def radio(site):
    """Dispatch's API account on the shared server, for setting a scene."""
    return site.account("dispatch")


@pytest.fixture
def incident(radio):
    """The id of a new incident on the shared server."""
    return radio.declare()
