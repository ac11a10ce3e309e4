import pytest

from incidents.models import Role
from tests.support.cast import Person


@pytest.fixture
def ucsf(plan):
    return Person("ucsf-nurse", Role.HOSPITAL, "ucsf")
