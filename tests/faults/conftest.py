import pytest

from tests.faults.trial import breakable
from tests.support import servers


@pytest.fixture(scope="package", params=servers.MODES)
def site(request):
    """Each kind of installation in turn. A test that ends a process starts it again."""
    with breakable(request.param, DJANGO_SETTINGS_MODULE="tests.faults.settings") as running:
        yield running
