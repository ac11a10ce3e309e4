"""`make guides`: takes the pictures of the manual and the quick guides from a running demo."""

from io import BytesIO
from urllib.parse import urlsplit

import django
from PIL import Image
from playwright.sync_api import sync_playwright

from mci.screens.guide_texts import GUIDES

django.setup()

from tests.browser.gestures import expect_live  # noqa: E402
from tests.support import chromium, servers  # noqa: E402

NUMBER = """(target, number) => {
  const box = target.getBoundingClientRect(), mark = document.createElement("b");
  if (!box.height || box.top > innerHeight - 20) throw new Error(`Step ${number} is not in view`);
  mark.textContent = number;
  mark.style.cssText = `position: fixed; z-index: 99; left: ${Math.max(2, box.left - 22)}px; top: ${Math.max(2, box.top - 18)}px; width: 32px;
    border: 2px solid #fff; border-radius: 50%; background: #7a24b8; color: #fff; font-size: 18px; line-height: 28px; text-align: center`;
  document.body.append(mark);
}"""


def seated(browser, url, seat):
    page = browser.new_context(base_url=url, device_scale_factor=1.5, service_workers="block").new_page()
    page.set_default_timeout(90_000)
    page.goto("/demo/")
    page.select_option("[name=hospital]", "sfgh")
    page.click(f"[value={seat}]")
    page.wait_for_load_state()
    return page


def take(browser, url, guides):
    pages = {
        seat: seated(browser, url, seat) for seat in dict.fromkeys(guide.seat for guide in guides.values())
    }
    incident = urlsplit(pages["supervisor"].url).path
    for name, guide in guides.items():
        page = pages[guide.seat]
        page.set_viewport_size({"width": guide.size[0], "height": guide.size[1]})
        page.goto(guide.address.format(incident=incident))
        expect_live(page)
        # A first tap lets alerts sound, which takes that notice away.
        page.click("h1")
        page.wait_for_timeout(500)
        # The manual has steps of its own, so its pictures carry no numbers.
        Image.open(BytesIO(page.screenshot(scale="css"))).save(
            servers.ROOT / f"docs/images/{name}.webp", quality=88
        )
        for number, selector in enumerate(guide.steps, 1):
            page.locator(selector).locator("visible=true").first.evaluate(NUMBER, number)
        Image.open(BytesIO(page.screenshot())).save(servers.ROOT / f"static/guides/{name}.webp", quality=80)
        print(name)


if __name__ == "__main__":
    with servers.Installation() as site, sync_playwright() as playwright:
        port = servers.free_port()
        demo = site.add("demo", [*servers.MANAGE, "demo", "--port", str(port)], port, servers.Web)
        demo.start()
        take(chromium.launch(playwright), demo.url, GUIDES)
        demo.stop()
