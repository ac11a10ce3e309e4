"""Running the program as an operator would: in a subprocess, with only the variables given."""

import os
import re
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.support.servers import eventually

PASSWORD = "a drill is not a fire"


def environment(**variables):
    ours = ("MCI_", "DJANGO_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return inherited | {name: str(value) for name, value in variables.items()}


def run(command, **options):
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120, **options
    )


def output_of(command, **options):
    result = run(command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@contextmanager
def running(command, until, **options):
    """Yields the process and the match, once its output matches `until`."""
    with tempfile.NamedTemporaryFile() as log:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **options)
        printed = Path(log.name).read_text

        def ready():
            assert process.poll() is None, printed()
            return re.search(until, printed())

        try:
            yield process, eventually(ready, f"{command} to print {until}")
        finally:
            process.terminate()
            try:
                process.wait(30)
            finally:
                process.kill()


def submit(browser, path, **fields):
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', browser.get(path).text)[1]
    return browser.post(path, data={"csrfmiddlewaretoken": token, **fields})
