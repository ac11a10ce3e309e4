import json
import time
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError
from tqdm import tqdm

from incidents.journal.registry import Refusal
from incidents.support.datafiles import DataFileError
from incidents.timers import sweep_incident
from mci.administration.installation import require_plan
from mci.drills import director
from mci.drills.models import Drill
from mci.drills.scenario import read_scenario
from mci.drills.scorecard import summary
from triage.queries import tally_of


class Command(BaseCommand):
    help = "Play a drill under the active plan. People can join it from their screens."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "scenario", help="road-crash, bus-crash, hazmat, shooting, catastrophe, or a file"
        )
        parser.add_argument("--seed", type=int, default=1, help="the same seed gives the same drill")
        parser.add_argument("--fast", action="store_true", help="run to the end on simulated time")
        parser.add_argument("--speed", type=float, default=1, help="times faster than life, up to 60")
        parser.add_argument(
            "--slips", action="store_true", help="simulated responders make ordinary mistakes"
        )
        parser.add_argument("--json", action="store_true", dest="as_json", help="print the summary as JSON")

    def handle(
        self, *, scenario: str, seed: int, fast: bool, speed: float, as_json: bool, **options: Any
    ) -> None:
        if not 0 < speed <= 60 or abs(seed) >= 2**63:
            raise CommandError("Give a --speed above 0 and up to 60, and a --seed of at most 18 digits.")
        try:
            script = read_scenario(scenario).with_slips() if options["slips"] else read_scenario(scenario)
            require_plan()
            drill = director.start(script, seed=seed)
        except (DataFileError, Refusal) as error:
            raise CommandError(str(error)) from None

        # It draws on standard error, and only at a terminal.
        with tqdm(
            total=script.people,
            desc=script.name,
            bar_format="{l_bar}{bar}| {n}/{total} accounted for{postfix}",
            disable=None,
        ) as bar:

            def report(drill: Drill) -> None:
                if not bar.disable:
                    tally = tally_of(drill.incident)
                    bar.n = min(script.people, tally.total - tally.unaccounted)
                    bar.set_postfix_str(f"minute {drill.minute:.0f}")

            if fast:
                director.play_fast(drill, report=report)
            else:
                director.go_live(drill, speed)
            while not fast and not drill.incident.closed_at:
                sweep_incident(drill.incident)
                director.step_live_drills()
                time.sleep(1)
                drill.incident.refresh_from_db()
                report(drill)

        score = summary(drill)
        self.stdout.write(json.dumps(score) if as_json else _in_words(score))
        if not score["closed"]:
            raise CommandError(
                "The drill had not ended after 48 simulated hours. It needs more units or beds."
            )


def _in_words(score: dict[str, Any]) -> str:
    triage, major = score["triage"], score["major_trauma"]
    return (
        f"{score['scenario']}, {score['plan']}, seed {score['seed']}: {score['patients']} patients in "
        f"{score['minutes']:.0f} minutes, {score['unaccounted']} unaccounted for.\n"
        f"First triage: {triage['right']} right, {triage['over']} over, {triage['under']} under. "
        f"Major trauma at a trauma center: {major['to_a_trauma_center']} of {major['patients']}.\n"
        f"The scorecard is at /incidents/{score['incident']}/drill/scorecard/"
    )
