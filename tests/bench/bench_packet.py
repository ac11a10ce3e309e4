"""The packet for 2,000 patients on a laptop: its time and memory, and a live board's delay meanwhile."""

import io
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
from pypdf import PdfReader

from incidents.plans.reader import read_plan
from tests.bench.figures import percentile, report
from tests.support import servers
from tests.support.cast import command

PATIENTS = 2000
NAMES = ("Nguyễn Thị Giả", "José Ñúñez Ficticio", "陳假名", "Zebulon Fictional")
CATEGORIES = ("immediate", "delayed", "minor", "minor")


def _work(incident):
    """Each is tagged, described, sent in a load of four, and given a bed."""
    hospitals = [hospital.slug for hospital in read_plan("san-francisco").plan.hospitals]
    yield command("position.take", incident, position="medical-group-supervisor")
    for load in range(PATIENTS // 4):
        tags, hospital = [f"B{load * 4 + n:04}" for n in range(4)], hospitals[load % len(hospitals)]
        for tag, name, category in zip(tags, NAMES, CATEGORIES, strict=True):
            yield command("patient.triage", incident, tag=tag, category=category)
            details = {"name": f"{name} {tag}", "age": load % 90, "sex": "female", "complaint": "Crushed leg"}
            yield command("patient.describe", incident, tag=tag, **details)
        yield command("trip.depart", incident, unit=f"Medic {load % 100}", hospital=hospital, tags=tags)
        for tag in tags:
            stay = {"hospital": hospital, "record_number": f"R-{tag}", "disposition": "admitted"}
            yield command("patient.update_stay", incident, tag=tag, **stay)


def _delay(desk, incident, board, tag):
    """From sending a triage until the board shows it."""
    start = time.perf_counter()
    desk.send("patient.triage", incident, tag=tag, category="immediate")
    while tag not in board.recv(timeout=60):
        pass
    delay = time.perf_counter() - start
    time.sleep(0.15)
    return 1000 * delay


def _watch(server, packet):
    """The workers' peak memory in MB, and their processor time."""
    peak = seconds = 0
    while not packet.done():
        for worker in server.children():
            with suppress(psutil.Error):
                peak, seconds = max(peak, worker.memory_info().rss), sum(worker.cpu_times()[:2])
        time.sleep(0.05)
    return peak / 1e6, seconds


def run():
    with servers.laptop() as site, ThreadPoolExecutor() as pool:
        desk, office = site.account("dispatch"), site.account("dispatch")
        desk.http.timeout = office.http.timeout = 300
        incident = desk.declare()
        work = list(_work(incident))
        for start in range(0, len(work), 200):
            assert {result["status"] for result in desk.batch(*work[start : start + 200])} == {"applied"}

        def fetch():
            start = time.perf_counter()
            response = office.http.get(f"/incidents/{incident}/exports/packet.pdf").raise_for_status()
            return response.content, time.perf_counter() - start

        with desk.socket("tally", "log", incident=incident) as board:
            idle = [_delay(desk, incident, board, f"IDLE{n:03}") for n in range(30)]
            packet, busy = pool.submit(fetch), []
            usage = pool.submit(_watch, psutil.Process(site.webs[0].running.pid), packet)
            while not packet.done():
                busy.append(_delay(desk, incident, board, f"BUSY{len(busy):03}"))
        (pdf, seconds), (memory, processor) = packet.result(), usage.result()
        report(
            f"Packet for {PATIENTS} patients, {len(PdfReader(io.BytesIO(pdf)).pages)} pages",
            seconds,
            "s",
            under=15,
        )
        report("Its process's processor time", processor, "s")
        report("Its process's peak memory", memory, "MB", under=500)
        for when, delays in (("before", idle), ("during", busy)):
            report(f"Triage to board {when} it, median of {len(delays)}", percentile(delays, 0.5), "ms")
            report(f"Triage to board {when} it, slowest", max(delays), "ms")
