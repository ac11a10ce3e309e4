"""The cast, and a way to send commands as each of them."""

import os
from functools import cache

import pytest
from hypothesis import HealthCheck, settings

from incidents.models import Role
from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from tests.support.cast import Person, declare

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
cached_plan = cache(read_plan)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that never touches the run's database would only repeat itself in CI's PostgreSQL pass."""
    for item in items:
        uses_database = {"db", "transactional_db"} & set(item.fixturenames) or item.get_closest_marker(
            "django_db"
        )
        if not uses_database and not item.get_closest_marker("county"):
            item.add_marker(pytest.mark.laptop)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome, report.longrepr = "failed", f"Nothing skips in CI: {report.longrepr[-1]}"
    return report


@pytest.fixture
def plan(db, request):
    """San Francisco, unless the test is parametrized indirectly with another bundled plan."""
    file = cached_plan(getattr(request, "param", "san-francisco"))
    activate_plan(file)
    return file.plan


@pytest.fixture
def supervisor(plan):
    return Person("supervisor", Role.RESPONDER)


@pytest.fixture
def medic(plan):
    return Person("medic", Role.RESPONDER)


@pytest.fixture
def dispatcher(plan):
    return Person("dispatcher", Role.DISPATCH)


@pytest.fixture
def charge_nurse(plan):
    return Person("charge-nurse", Role.HOSPITAL, plan.hospitals[0].slug)


@pytest.fixture
def outsider(plan):
    """A nurse at another hospital."""
    return Person("outsider", Role.HOSPITAL, plan.hospitals[1].slug)


@pytest.fixture
def observer(plan):
    return Person("observer", Role.OBSERVER)


@pytest.fixture
def administrator(plan):
    return Person("administrator", Role.ADMIN)


@pytest.fixture
def incident(supervisor):
    return declare(supervisor)
