"""The speed targets, on real servers in both modes, against the bare baseline. docs/running/performance.md has the method."""

import asyncio
from statistics import mean, median
from time import perf_counter

from tests.bench import rig
from tests.bench.crowd import Board, Writers, last_to_have, watching
from tests.bench.figures import percentile, report
from tests.support.cast import command

SECONDS = 15


def run():
    for mode in rig.MODES:
        print(f"-- {mode}")
        with rig.baseline(mode) as port, rig.installation(mode) as site:
            asyncio.run(measure(site, port))


async def measure(site, bare_port):
    scene = rig.Scene(site)
    await growth(scene)
    await one_command(scene, bare_port)
    await steady(scene)
    await every_screen(scene)
    await many_writers(scene, bare_port)
    await backlog(scene)
    await reconnecting(scene)


async def costs(scene):
    """Of one turn of the workload, three times over: a command's answer, the wait for its push, and that push's size."""
    answers, renders, sizes, writers = [], [], [], scene.writers()
    async with watching(scene.boards(1)) as [board]:
        for _ in range(57):
            await asyncio.sleep(0.15)
            began = perf_counter()
            seq = await writers.post(next(scene.work))
            answers.append(1000 * (perf_counter() - began))
            renders.append(1000 * (await last_to_have([board], seq) - began) - answers[-1])
            sizes.append(board.sizes[board.place_of(seq)])
    return median(answers), median(renders), mean(sizes)


async def growth(scene):
    await scene.grow_to(200)
    few = await costs(scene)
    await scene.grow_to(2000)
    for name, unit, small, large in zip(
        ["A command", "A board render", "Bytes pushed"],
        ["ms", "ms", "B"],
        few,
        await costs(scene),
        strict=True,
    ):
        report(
            f"{name}, 2,000 patients against 200 ({large:.1f} and {small:.1f} {unit})",
            large / small,
            "×",
            under=1.5,
        )


async def one_command(scene, bare_port):
    async with watching([Board(bare_port, "/") for _ in range(rig.BOARDS)]) as boards:
        bare = await rig.lone_ms(Writers(bare_port), boards, lambda: command("row", None))
    async with watching(scene.boards()) as boards:
        ours = await rig.lone_ms(scene.writers(), boards, lambda: next(scene.work))
    report(
        f"One command to the last of 500 boards ({ours:.0f} ms; baseline {bare:.0f})",
        ours / bare,
        "×",
        under=4,
    )


async def steady(scene):
    async with watching(scene.boards()) as boards:
        sent = await rig.steadily(scene.writers(), lambda: next(scene.work), seconds=SECONDS)
        report(
            "The same at 20 commands a second, p95",
            percentile(await rig.delays_ms(boards, sent), 0.95),
            "ms",
            under=300,
        )


async def every_screen(scene):
    """Harder than the target: each kind of screen is open too, and renders its own panels."""
    screens = {"Command": scene.boards(400)} | {
        name: scene.boards(25, f"{name.lower()}/") for name in ("Triage", "Treatment", "Transport")
    }
    async with watching([*(board for boards in screens.values() for board in boards), *scene.desks()]):
        sent = await rig.steadily(scene.writers(), lambda: next(scene.work), seconds=SECONDS)
        for name, boards in screens.items():
            report(
                f"  with every kind of screen open: {name}, p95",
                percentile(await rig.delays_ms(boards, sent), 0.95),
                "ms",
            )


async def many_writers(scene, bare_port):
    bare = await rig.rate_of([Writers(bare_port)], lambda: command("row", None))
    ours = await rig.rate_of([scene.writers()], scene.work.triage)
    report(f"50 writers tagging ({ours:.0f} a second; baseline {bare:.0f})", ours / bare, "×", at_least=1 / 3)
    ours = await rig.rate_of([scene.writers()], lambda: next(scene.work))
    report(f"50 writers, the whole mix ({ours:.0f} a second)", ours / bare, "×", at_least=1 / 3)
    if len(scene.ports) > 1:
        ours = await rig.rate_of([scene.writers(0), scene.writers(1)], lambda: next(scene.work))
        report(f"  over two web processes ({ours:.0f} a second)", ours / bare, "×")


async def backlog(scene):
    others, waits = scene.writers(), []
    async with watching(scene.boards(20)), asyncio.TaskGroup() as tasks:
        began = perf_counter()
        sending = tasks.create_task(scene.writers().post(*(next(scene.work) for _ in range(500))))
        while not sending.done():
            await asyncio.wait([sending], timeout=0.2)
            asked = perf_counter()
            await others.post(scene.work.triage())
            waits.append(1000 * (perf_counter() - asked))
        report("A backlog of 500 commands", perf_counter() - began, "s", under=5)
    report("  the longest that another tablet waited meanwhile", max(waits), "ms")


async def reconnecting(scene):
    boards, seq = scene.boards(), await scene.writers().post(next(scene.work))
    began = perf_counter()
    async with watching(boards):
        report(
            "500 boards reconnecting at once, until all are current",
            await last_to_have(boards, seq) - began,
            "s",
            under=10,
        )
    if len(scene.ports) > 1:
        async with watching(scene.boards(webs=2)) as boards:
            delay = await rig.lone_ms(scene.writers(), boards, lambda: next(scene.work))
            report("One command to the last of 500 boards over two web processes", delay, "ms")
