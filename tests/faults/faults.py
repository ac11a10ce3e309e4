"""Each fault breaks something, checks what must hold meanwhile, yields, and mends it."""

import time
from contextlib import contextmanager

import redis

from incidents.support.outages import CANNOT_WRITE, DATABASE_AWAY, DISK_FULL
from tests.faults.machine import limit_file_size
from tests.support.servers import eventually

FAULTS = {"laptop": [], "county": []}


def fault(*modes):
    def register(function):
        for mode in modes:
            FAULTS[mode].append(contextmanager(function))

    return register


@contextmanager
def killed(process):
    process.kill()
    try:
        yield
    finally:
        process.start()


def dispatch_is_warned(trial):
    began = time.monotonic()

    def warned():
        if trial.hurried:
            trial.site.backstage("age_the_sweep")
        return "Timers stopped" in trial.dispatch.shown["timers"]

    eventually(warned, "the warning on Dispatch")
    trial.warned_after.append(time.monotonic() - began)


@fault("laptop", "county")
def kill_web(trial):
    trial.make_a_timer_due()
    with killed(trial.site.webs[0]):
        eventually(trial.failures, "a tablet to be cut off")
        yield


@fault("county")
def kill_worker(trial):
    with killed(trial.site.worker):
        trial.make_a_timer_due()
        dispatch_is_warned(trial)
        trial.entry_goes_on()
        yield
        # No web process sweeps in a county.
        assert trial.reminders[-1] not in trial.reminded()


@fault("county")
def kill_beat(trial):
    with killed(trial.site.beat):
        dispatch_is_warned(trial)
        yield


@fault("county")
def restart_redis(trial):
    with killed(trial.site.redis):
        trial.entry_goes_on()
        trial.boards_follow()
        yield
    assert not trial.failures()
    # Heartbeats would hide a web process that never listened again.
    with redis.Redis("127.0.0.1", trial.site.redis.port) as client:
        eventually(lambda: client.pubsub_numsub("mci__group__journals")[0][1] == 2, "both subscriptions")


@fault("county")
def flush_redis(trial):
    with redis.Redis("127.0.0.1", trial.site.redis.port) as client:
        client.flushall()
        yield
        client.flushall()
    assert not trial.failures()


@fault("county")
def restart_postgres(trial):
    trial.make_a_timer_due()
    trial.site.postgres.crash()
    try:
        yield
    finally:
        trial.site.postgres.start()
    assert set(trial.failures()) <= {(503, DATABASE_AWAY)}


@fault("laptop", "county")
def fill_disk(trial):
    site = trial.site

    def limit_writers(limit):
        if site.mode == "county":
            site.postgres.limit_file_size(limit)
        else:
            limit_file_size(site.webs[0].running.pid, limit)

    site.disk.fill(limit_writers)
    try:
        # Under a size limit, PostgreSQL cannot write its log, and stops.
        told = {(503, DISK_FULL)} if site.disk.mounted else {(503, CANNOT_WRITE), (503, DATABASE_AWAY)}
        eventually(lambda: told & set(trial.failures()), "a tablet to be told why")
        yield
    finally:
        site.disk.free(limit_writers)
        if site.mode == "county":
            # As Compose would: PostgreSQL stops when its log has no room.
            site.postgres.start()
    assert {status for status, _ in trial.failures()} == {503}


@fault("laptop", "county")
def stall_a_socket(trial):
    stalled, *others = trial.boards
    stalled.going.clear()
    try:
        trial.entry_goes_on(10)
        yield
        trial.boards_follow(others)
        assert stalled.seq < min(board.seq for board in others)
    finally:
        stalled.going.set()
    assert not trial.failures()
