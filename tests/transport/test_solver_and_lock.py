from copy import copy

from django.db import transaction

from tests.support.scene import EXAMPLES, busy_scene
from transport.rules import advice


def test_no_command_calls_the_solver_inside_the_write_lock(supervisor, dispatcher, monkeypatch):
    scene, solve, calls = busy_scene(supervisor, dispatcher), advice.cheapest_flows, []
    monkeypatch.setattr(advice, "cheapest_flows", lambda *problem: calls.append(problem) or solve(*problem))
    dispatcher.read(scene.incident, "/distribution")
    assert calls, "Advice in this scene has to reach the solver, or the rest proves nothing."

    solving = []
    for type_name in sorted(EXAMPLES):
        with transaction.atomic():
            send = copy(scene).prepare(type_name)
            calls.clear()
            send()
            solving += [type_name] * bool(calls)
            transaction.set_rollback(True)
    assert solving == []
