"""Every scenario under every plan, through the real program. CI plays only the small ones."""

import json
import time

from incidents.plans.reader import bundled_plans
from mci.drills.scenario import bundled_scenarios
from tests.support.servers import Installation


def run():
    for plan in bundled_plans():
        with Installation() as site:
            site.manage("init", "--plan", plan)
            for name in bundled_scenarios():
                began = time.monotonic()
                score = json.loads(site.manage("drill", name, "--fast", "--json"))
                assert score["unaccounted"] == score["never_found"] == 0, score
                took = time.monotonic() - began
                print(
                    f"{plan:<18}{name:<13}{score['patients']:>5} accounted for in {score['minutes']:>4.0f} drill minutes, {took:>4.0f} s",
                    flush=True,
                )
