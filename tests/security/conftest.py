import pytest
from django.test import Client

from mci.reports.paperwork.builds import Build
from tests.support.program import PASSWORD


class Browser(Client):
    def __init__(self, **options):
        super().__init__(SERVER_NAME="localhost", **options)

    def sign_in(self, person, password=PASSWORD, **fields):
        return self.post("/sign-in/", {"username": person.user.username, "password": password} | fields)

    @property
    def signed_in(self):
        return self.get("/api/v1/incidents").status_code == 200


@pytest.fixture
def browser_of():
    """`browser_of(medic)` gives them a password, and signs in with it on a new browser."""

    def sign_in(person, device=None, **options):
        if not person.user.password:
            person.user.set_password(PASSWORD)
            person.user.save()
        browser = Browser(**options)
        if device:
            browser.cookies["device"] = device
        browser.sign_in(person)
        return browser

    return sign_in


@pytest.fixture
def no_printing(monkeypatch):
    """Forms are filled in by another process, which cannot see a test's uncommitted rows. They have their own tests."""
    monkeypatch.setattr(Build, "run", lambda build: b"%PDF")
