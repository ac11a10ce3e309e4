"""The Triage screen on a slow tablet: what it downloads, and how soon a tap shows its result."""

from playwright.sync_api import sync_playwright

from tests.bench.figures import percentile, report
from tests.browser.gestures import expect_live, tag
from tests.support import chromium, servers

# From the finger lifting until the frame after the verdict names this tag.
TIME_TAPS = """() => {
  window.delays = [];
  let liftedAt = 0;
  addEventListener("pointerup", (event) => (liftedAt = event.timeStamp), true);
  const painted = () => requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - liftedAt)));
  new MutationObserver(painted).observe(document.querySelector("#result [data-slot=tag]"), { childList: true });
}"""
DOWNLOADED = """() => ["navigation", "resource"].flatMap((kind) => performance.getEntriesByType(kind))
  .reduce((sum, { transferSize }) => sum + transferSize, 0)"""


def run():
    if not chromium.path():
        print("Skipped: needs Chromium on PATH.")
        return
    with servers.laptop() as site, sync_playwright() as playwright:
        medic = site.account("responder")
        incident = medic.declare()
        for group in range(4):
            medic.send("patient.triage_walking", incident, tags=[f"W{group}-{n}" for n in range(50)])
        browser = chromium.launch(playwright)
        context = browser.new_context(base_url=site.url, service_workers="block")
        context.add_cookies([{"name": "sessionid", "value": medic.session, "url": site.url}])
        page = context.new_page()
        page.goto(f"/incidents/{incident}/triage/", wait_until="networkidle")
        expect_live(page)
        report(
            "Triage's first load, compressed, at 200 patients",
            page.evaluate(DOWNLOADED) / 1000,
            "KB",
            under=150,
        )

        context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
        page.evaluate(TIME_TAPS)
        for number in range(40):
            tag(page, f"T{number}", "delayed")
            page.wait_for_timeout(300)
        delays = page.evaluate("delays")
        report("Tap to result at 4× CPU throttling, median of 40", percentile(delays, 0.5), "ms", under=100)
        report("Tap to result at 4× CPU throttling, p95", percentile(delays, 0.95), "ms", under=100)
