"""A drill with tablets and boards on it, and the promises that must hold after anything is done to it."""

import time
from collections import Counter
from contextlib import ExitStack, contextmanager
from uuid import uuid4

from tests.faults.clients import Board, Tablet
from tests.faults.machine import postgres, small_disk
from tests.support import servers
from tests.support.cast import ago
from tests.support.servers import eventually

SCENE = ("tally", "attention", "hospital-loads", "unit-summary", "recent-patients")
DISPATCH = ("county", "timers")
SPEED = 3


@contextmanager
def breakable(mode, **variables):
    """An installation whose records are on `site.disk`. A county's are in `site.postgres`."""
    with ExitStack() as stack:
        disk = stack.enter_context(small_disk())
        if mode == "county":
            cluster = stack.enter_context(postgres(disk.folder / "postgres"))
            site = stack.enter_context(servers.county(database=cluster.url, **variables))
            site.postgres = cluster
        else:
            site = stack.enter_context(servers.laptop(MCI_DATA_DIR=str(disk.folder / "data"), **variables))
        site.mode, site.disk = mode, disk
        yield site


class Trial:
    """`outage` is how long a fault lasts at least. A `hurried` trial does not wait out a dead worker's lease."""

    def __init__(self, site, *, scenario, tablets, boards, pause, outage, hurried):
        self.site, self.outage, self.hurried = site, outage, hurried
        medics = [site.account("responder", web=web) for web in range(len(site.webs))]
        self.medic = medics[0]
        self.drill = site.backstage("start_drill", scenario=scenario, speed=SPEED)
        # Timers are tried on a real incident, whose clock does not stop while boards are compared.
        self.real = self.medic.declare(at=ago(60))
        self.tablets = [Tablet(medics[n % len(medics)], self.drill, pause=pause) for n in range(tablets)]
        self.boards = [Board(medics[n % len(medics)], self.drill, SCENE) for n in range(boards)]
        self.dispatch = Board(site.account("dispatch", web=-1), None, DISPATCH)
        self.reminders, self.warned_after = [], []

    def __enter__(self):
        self._clients = ExitStack()
        for client in (*self.boards, self.dispatch, *self.tablets):
            self._clients.enter_context(client)
        eventually(lambda: all(board.parts for board in (*self.boards, self.dispatch)), "boards to connect")
        return self

    def __exit__(self, *error):
        for client in (*self.boards, self.dispatch, *self.tablets):
            client.ended.set()
        self._clients.close()

    def entry_goes_on(self, commands=3):
        goals = {tablet: len(tablet.acknowledged) + commands for tablet in self.tablets}
        eventually(lambda: all(len(t.acknowledged) >= goal for t, goal in goals.items()), "tablets' answers")

    def boards_follow(self, boards=None):
        seq = max(seq for tablet in self.tablets for seq, _ in list(tablet.acknowledged.values()))
        eventually(lambda: all(board.seq >= seq for board in boards or self.boards), "boards to follow")

    def failures(self):
        return sum((Counter(dict(tablet.failures)) for tablet in self.tablets), Counter())

    def make_a_timer_due(self):
        self.reminders.append(f"DUE{uuid4().hex[:6].upper()}")
        self.medic.send("patient.triage", self.real, tag=self.reminders[-1], category="delayed", at=ago(20))

    def reminded(self):
        entries = self.journal(self.real)
        return " ".join(entry["summary"] for entry in entries if entry["type"] == "patient.retriage_due")

    def journal(self, incident):
        entries = []
        while more := self.medic.read(incident, f"/journal?offset={len(entries)}")["items"]:
            entries += more
        return entries

    def survive(self, fault):
        """Returns the seconds from the fault's end until each thing was seen working, checked in this order."""
        for tablet in self.tablets:
            tablet.failures.clear()
        self.entry_goes_on()
        with fault(self):
            time.sleep(self.outage)
        mended, took = time.monotonic(), {}
        for name, check in {
            "entry": lambda: self.entry_goes_on(1),
            "boards": self.boards_follow,
            "timers": self._timers_resume,
            "drill": self._drill_resumes,
        }.items():
            check()
            took[name] = time.monotonic() - mended
        with self._standing_still():
            self._boards_equal_a_fresh_load()
            self._nothing_is_lost_or_doubled()
        return took

    def _timers_resume(self):
        self.make_a_timer_due()
        eventually(lambda: self.reminders[-1] in self.reminded(), "timers to resume")

    def _drill_resumes(self):
        def minute():
            return self.site.backstage("drill_minute", drill=self.drill, end_lease=self.hurried)

        before = minute()
        eventually(lambda: minute() > before, "the drill to go on")

    @contextmanager
    def _standing_still(self):
        for tablet in self.tablets:
            tablet.going.clear()
        self.medic.send("drill.set_speed", self.drill, speed=0)
        eventually(lambda: all(tablet.idle for tablet in self.tablets), "tablets to finish")
        try:
            yield
        finally:
            self.medic.send("drill.set_speed", self.drill, speed=SPEED)
            for tablet in self.tablets:
                tablet.going.set()

    def _boards_equal_a_fresh_load(self):
        """Rendered in another process, so that nothing a web process remembers can be on both sides."""

        def equal(boards):
            first = boards[0]
            fresh = self.site.backstage(
                "render", username=first.account.username, incident=first.incident, panels=first.panels
            )
            return all(board.shown == fresh for board in boards)

        eventually(lambda: equal(self.boards) and equal([self.dispatch]), "boards to equal a fresh load")
        assert "Timers" not in self.dispatch.shown["timers"]

    def _nothing_is_lost_or_doubled(self):
        for incident in (self.real, self.drill):
            journal = self.journal(incident)
            assert [entry["seq"] for entry in journal] == list(range(1, len(journal) + 1))
        recorded = {entry["id"]: entry["seq"] for entry in journal}
        facts = self.site.backstage("assessments_by_people", incident=self.drill)
        for tablet in self.tablets:
            assert not tablet.refused
            for key, (seq, tagging) in tablet.acknowledged.items():
                assert (recorded.get(key), facts.pop(tagging["data"]["tag"].upper(), 0)) == (seq, 1)
            # As when an answer was lost on its way back.
            again = [tagging for _, tagging in tablet.acknowledged.values()][-10:]
            assert {result["status"] for result in tablet.account.batch(*again)} == {"duplicate"}
        assert not facts
        reminded = self.reminded()
        assert [reminded.count(tag) for tag in self.reminders] == [1] * len(self.reminders)
