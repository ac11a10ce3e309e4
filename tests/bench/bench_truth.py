"""Stories with a known truth, under today's rules and under the first release's."""

import json
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.bench.figures import report
from tests.support.servers import ROOT

STORIES, OTHERS, FIRST_RELEASE = 10_000, 1000, "1cf6b59"


def played(folder, stories, *options):
    def half(first, last):
        command = [sys.executable, "-m", "tests.truth", str(first), str(last), *options]
        printed = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
        return [json.loads(line) for line in printed.splitlines()]

    with ThreadPoolExecutor(2) as pool:
        return [each for part in pool.map(half, [0, stories // 2], [stories // 2, stories]) for each in part]


def failing(outcomes, kind=""):
    return [each for each in outcomes if any(fault.startswith(kind) for fault in each["faults"])]


def questions(outcomes):
    return sum(sum(each["answered"].values()) for each in outcomes)


def run():
    outcomes = played(ROOT, STORIES)
    mistakes = sum(len(each["mistakes"]) for each in outcomes)
    report(f"Stories that fail, of {STORIES}", len(failing(outcomes)), under=0)
    for each in failing(outcomes)[:20]:
        print(f"  seed {each['seed']}: {each['mistakes']} {each['faults'][0]}")
    print(
        f"{mistakes} mistakes; {sum(each['checks'] for each in outcomes)} checks that someone is on the right list"
    )
    report("Questions to answer, per mistake", questions(outcomes) / mistakes)
    report(
        "Questions that a late entry cleared, per story", sum(each["cleared"] for each in outcomes) / STORIES
    )
    alone = [each for each in outcomes if len(each["mistakes"]) == 1]
    for mistake, number in sorted(Counter(each["mistakes"][0] for each in alone).items()):
        report(f"  {mistake}", questions([each for each in alone if each["mistakes"] == [mistake]]) / number)

    clean = played(ROOT, OTHERS, "clean")
    report(
        f"Questions left or faults, in {OTHERS} stories without mistakes",
        questions(clean) + len(failing(clean)),
        under=0,
    )
    report(
        "Questions that a late entry cleared in those, per story",
        sum(each["cleared"] for each in clean) / OTHERS,
    )

    with tempfile.TemporaryDirectory(prefix="mci-release-") as scratch:
        subprocess.run(["git", "clone", "--quiet", ROOT, scratch], check=True)
        subprocess.run(["git", "-C", scratch, "checkout", "--quiet", FIRST_RELEASE], check=True)
        shutil.copytree(ROOT / "tests/truth", Path(scratch, "tests/truth"))
        old = played(scratch, OTHERS)
    report(f"Stories that fail under {FIRST_RELEASE}, of {OTHERS}", len(failing(old)), at_least=1)
    report("  with someone on the wrong list, unflagged", len(failing(old, "lost")), at_least=1)
