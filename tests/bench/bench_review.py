"""The after-action page at 40 and 1,000 patients: the server's time, its weight, and a step of the replay."""

import random
import time
from datetime import timedelta

from playwright.sync_api import sync_playwright

from tests.bench.figures import percentile, report
from tests.support import chromium, servers
from tests.support.cast import ago, command

STEP_THROUGH = """() => {
  const slider = document.querySelector("#minute");
  return Array.from({ length: Number(slider.max) }, (_, minute) => {
    const began = performance.now();
    slider.value = minute;
    slider.dispatchEvent(new Event("input"));
    document.body.offsetHeight;
    return performance.now() - began;
  });
}"""


def commands(incident, start, patients, minutes, hospitals):
    """Everyone is tagged, sent in pairs and received; some are looked at again on the way."""
    chance, script = random.Random(1), []

    def add(minute, type_name, **data):
        script.append((minute, command(type_name, incident, at=start + timedelta(minutes=minute), **data)))

    for pair in range(patients // 2):
        category, wait = chance.choice([("immediate", 0.2), ("delayed", 0.4), *[("minor", 0.55)] * 2])
        tags, unit, hospital = [f"T{pair}-{n}" for n in range(2)], f"Medic {pair}", chance.choice(hospitals)
        found = chance.uniform(1, minutes * 0.25)
        left = found + minutes * wait * chance.uniform(0.3, 1)
        there = left + chance.uniform(4, 9)
        for tag in tags:
            add(found, "patient.triage", tag=tag, category=category)
            if (again := found + chance.uniform(8, 22)) < left:
                add(again, "patient.triage", tag=tag, category=category)
            seen_as = chance.choice([category] * 5 + ["immediate", "delayed", "minor"])
            add(there, "patient.arrive", tag=tag, hospital=hospital, category=seen_as)
        advised = chance.choice([hospital] * 20 + hospitals)
        why = (
            {"reason": chance.choice(["Family together", "Clinical judgement"])}
            if advised != hospital
            else {}
        )
        add(left, "trip.depart", unit=unit, hospital=hospital, tags=tags, advised=[advised], **why)
        add(there + chance.uniform(3, 14), "unit.set_status", unit=unit, status="returning")
    for minute in range(3, minutes, 15):
        for hospital in hospitals:
            add(minute, "hospital.answer_poll", hospital=hospital, immediate=1, delayed=2, minor=3)
    return [each for _, each in sorted(script, key=lambda line: line[0])]


def run():
    if not chromium.path():
        print("Skipped: needs Chromium on PATH.")
        return
    with servers.laptop() as site, sync_playwright() as playwright:
        radio = site.account("dispatch")
        hospitals = [each["slug"] for each in radio.http.get("/hospitals").json()["items"]]
        browser = chromium.launch(playwright)
        context = browser.new_context(base_url=site.url, service_workers="block")
        context.add_cookies([{"name": "sessionid", "value": radio.session, "url": site.url}])
        for patients, minutes, receiving in ((40, 60, 8), (1000, 240, len(hospitals))):
            start = ago(minutes + 15)
            incident = radio.declare(at=start, drill=True, level="1")
            script = commands(incident, start, patients, minutes, hospitals[:receiving])
            for first in range(0, len(script), 100):
                assert {result["status"] for result in radio.batch(*script[first : first + 100])} == {
                    "applied"
                }
            address, delays = f"/incidents/{incident}/review/", []
            for _ in range(5):
                began = time.perf_counter()
                assert context.request.get(address).ok
                delays.append(1000 * (time.perf_counter() - began))
            label = f"{patients} patients, {len(script)} entries"
            report(f"{label}: the page, median of 5", percentile(delays, 0.5), "ms")
            page = context.new_page()
            page.goto(address)
            weight = page.evaluate("performance.getEntriesByType('navigation')[0].transferSize")
            report(f"{label}: compressed", weight / 1000, "KB")
            steps = page.evaluate(STEP_THROUGH)
            report(f"{label}: a replay step with layout, p95", percentile(steps, 0.95), "ms", under=100)
