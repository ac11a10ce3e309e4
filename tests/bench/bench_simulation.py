"""Advice against simpler policies on each plan's hospitals. It is seeded, and prints the table in docs/developing/simulations.md."""

from statistics import mean

from django.db import transaction

from incidents.plans.reader import read_plan
from mci.administration.installation import activate_plan
from tests.bench.bound import lower_bound
from tests.bench.scratch import scratch_database
from tests.bench.simulation import POLICIES, SIMPLE, play
from tests.bench.world import World
from tests.support.cast import Person

PLANS = ("san-francisco", "santa-clara", "alameda", "region-3", "delaware-county")
SIZES, SEEDS = (8, 15, 30, 100), range(20)


def outcomes(plan, person, size, seed):
    """Each policy's outcome, and the lower bound."""
    found = {}
    with transaction.atomic():
        world = World(plan, person, size, seed)
        for name, policy in POLICIES.items():
            with transaction.atomic():
                found[name] = play(world, policy)
                transaction.set_rollback(True)
        bound = lower_bound(world)
        transaction.set_rollback(True)
    return found, bound


def row(name, size, runs):
    minutes = {policy: mean(found[policy].minutes for found, _ in runs) for policy in POLICIES}
    advice, unordered, *simple = minutes.values()
    bound = mean(bound for _, bound in runs)

    def against(other):
        return f"{advice / other - 1:+.0%} ({unordered / other - 1:+.0%})"

    cells = [f"{advice:.0f} ({unordered:.0f})", " / ".join(f"{each:.0f}" for each in simple), f"{bound:.0f}"]
    return f"| {name} | {size} | {' | '.join(cells)} | {against(min(simple))} | {against(bound)} |"


def run():
    print(
        f"Weighted minutes to the right care, means of {len(SEEDS)} scenes. In brackets: without the plan's orders."
    )
    print(
        f"| Plan | Patients | Advice | {' / '.join(SIMPLE)} | Bound | Against the best of those | Against the bound |"
    )
    with scratch_database():
        for name in PLANS:
            with transaction.atomic():
                file = read_plan(name)
                activate_plan(file)
                person = Person("medic", "responder")
                for size in SIZES:
                    runs = [outcomes(file.plan, person, size, seed) for seed in SEEDS]
                    print(row(name, size, runs), flush=True)
                transaction.set_rollback(True)
