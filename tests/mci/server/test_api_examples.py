import json
import os
import re
import shutil
import subprocess

import pytest

from tests.support import servers

BLOCK = re.compile(r"```(\w+)\n(.*?)```", re.DOTALL)
BREAK = "--- next example ---"


def within(shown, actual):
    """The page shows some fields of an object, and a list in order. A timer may add to the journal."""
    if isinstance(shown, dict):
        return all(name in actual and within(value, actual[name]) for name, value in shown.items())
    if isinstance(shown, list):
        rest = iter(actual)
        return all(any(within(item, other) for other in rest) for item in shown)
    return shown == actual


@pytest.mark.laptop
@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl on PATH")
def test_the_examples_in_the_manual_give_the_answers_that_it_shows():
    blocks = BLOCK.findall((servers.ROOT / "docs/developing/api.md").read_text())
    examples, answers = blocks[::2], blocks[1::2]
    assert {language for language, _ in examples} == {"sh"}
    script = f"\necho '{BREAK}'\n".join(text for _, text in examples)
    with servers.laptop() as site:
        token = site.manage("token", "--role", "dispatch")
        variables = {"PATH": os.environ["PATH"], "MCI": site.url, "TOKEN": token}
        done = subprocess.run(["sh", "-euc", script], env=variables, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    for (language, shown), printed in zip(answers, done.stdout.split(f"{BREAK}\n"), strict=True):
        if language == "json":
            assert within(json.loads(shown), json.loads(printed)), printed
        else:
            assert printed.removeprefix("\ufeff") == shown
