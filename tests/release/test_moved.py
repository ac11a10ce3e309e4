"""What has moved still imports from where it was."""

import subprocess
import sys
from importlib import import_module

import pytest

from incidents.support.moved import MOVED
from tests.release.recorded import FOLDER
from tests.support.servers import ROOT


def test_every_module_of_the_first_release_imports():
    """The list leaves out two that no promise covered, and whose work is no longer done."""
    names = (FOLDER / "modules.txt").read_text().split()
    assert len(names) > 250 and all(import_module(name) for name in names)


def test_an_old_name_is_the_very_same_object():
    for old, new in MOVED.items():
        module, _, name = old.partition(":")
        if not name:
            assert import_module(old) is import_module(new)
        elif name != "*":
            assert getattr(import_module(module), name) is getattr(import_module(module), new)
    from mci.manage.people import people

    from incidents.accounts import create_api_account, creation

    assert create_api_account is creation.create_api_account
    assert people.__module__ == "mci.administration.people"


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        import_module("mci.manage.nothing")
    assert not hasattr(import_module("mci.server"), "nothing")


def test_an_old_name_may_be_a_programs_first_import():
    program = "from incidents.journal.fields import spoken_key; import mci.logs"
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)
