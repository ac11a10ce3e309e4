"""`mci serve --lan`, reached by a made-up name so that Chromium does not treat it as localhost."""

import base64
import hashlib
import socket
import ssl
from contextlib import closing
from http.client import HTTPSConnection
from io import BytesIO
from pathlib import Path

import httpx
import pytest
import segno
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat
from playwright.sync_api import Error, expect

from tests.browser.conftest import Screens
from tests.browser.gestures import count, expect_live, tap
from tests.support import servers

pytestmark = pytest.mark.laptop

NAME = "scene.home.arpa"
ANDROID = "Mozilla/5.0 (Linux; Android 14) Chrome/130.0.0.0"


@pytest.fixture(scope="module")
def site(browser):
    with servers.laptop(options=["--lan", "--host", "127.0.0.1"], MCI_ALLOWED_HOSTS=NAME) as lan:
        lan.port = lan.webs[0].port
        lan.plain, lan.secure = (f"{scheme}://{NAME}:{lan.port}" for scheme in ("http", "https"))
        yield lan


def tablets(browser, *flags):
    rules = f"--host-resolver-rules=MAP {NAME} 127.0.0.1"
    launched = browser.browser_type.launch(
        executable_path=browser.path, args=[rules, "--no-proxy-server", *flags]
    )
    with closing(launched):
        opened = Screens(launched)
        # Chromium says so on every page that is not a secure context.
        opened.tolerate("Cross-Origin-Opener-Policy header has been ignored")
        yield opened
        opened.close()


@pytest.fixture
def untrusting(browser):
    yield from tablets(browser)


@pytest.fixture
def trusting(browser, site):
    """Told to accept the server's key, which stands in for a trip through a tablet's Settings."""
    certificate = x509.load_pem_x509_certificate((site.data / "lan/server.pem").read_bytes())
    key = certificate.public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
    pin = base64.b64encode(hashlib.sha256(key).digest()).decode()
    yield from tablets(browser, f"--ignore-certificate-errors-spki-list={pin}")


def sign_in(page, account, address):
    page.goto(address)
    page.fill("[name=username]", account.username)
    page.fill("[name=password]", account.password)
    tap(page, "Sign in")
    expect_live(page)


def enter(page, tag, colour):
    page.fill("#tag", tag)
    tap(page, colour)
    expect(page.locator("#tag")).to_have_value("")


def test_the_certificate_offered_is_the_one_printed_and_verifies_the_server(site):
    offered = httpx.get(f"{site.url}/tablet/certificate.crt", trust_env=False)
    assert offered.headers["Content-Type"] == "application/x-x509-ca-cert"
    assert hashlib.sha256(offered.content).hexdigest().upper() in "".join(site.logs().split())
    address = f"https://127.0.0.1:{site.port}/sign-in/"
    with pytest.raises(httpx.ConnectError, match="CERTIFICATE_VERIFY_FAILED"):
        httpx.get(address, trust_env=False)
    # Browsers open spare connections and say nothing on them.
    with socket.create_connection(("127.0.0.1", site.port)):
        answer = httpx.get(
            address, verify=ssl.create_default_context(cadata=offered.content), trust_env=False
        )
    assert answer.status_code == 200 and "Strict-Transport-Security" not in answer.headers
    assert "Traceback" not in site.logs()


def test_an_idle_https_connection_does_not_spoil_a_stop(site):
    context = ssl.create_default_context(cafile=site.data / "lan/authority.pem")
    with closing(HTTPSConnection("127.0.0.1", site.port, context=context)) as idle:
        idle.request("GET", "/healthz")
        idle.getresponse().read()
        site.webs[0].stop()
    site.webs[0].start()
    assert "ERROR" not in site.logs()


def test_over_plain_http_entries_outlast_a_stopped_server(site, untrusting, radio, incident):
    untrusting.tolerate(
        "ERR_CONNECTION|ERR_EMPTY_RESPONSE|WebSocket connection to|ERR_CERT_AUTHORITY_INVALID"
    )
    page = untrusting.open(radio, url=site.plain, signed_in=False)
    sign_in(page, site.account("responder"), f"/incidents/{incident}/triage/")
    assert page.evaluate("[isSecureContext, 'serviceWorker' in navigator]") == [False, False]
    expect(page.locator("#plain-http")).to_be_visible()
    enter(page, "A1", "Minor")
    expect(count(page, "minor")).to_have_text("1")
    guide = page.context.new_page()
    guide.goto(page.get_by_role("link", name="Set up").get_attribute("href"))
    expect(guide.locator("#verdict")).to_contain_text("Not trusted yet")

    site.webs[0].stop()
    enter(page, "A2", "Immediate")
    enter(page, "A3", "Delayed")
    expect(page.locator("#link-status")).to_contain_text("2 unsent")
    tap(guide, "Check again")
    expect(guide.locator("#verdict")).to_contain_text("not answering")
    expect(guide.locator("#left-behind")).to_contain_text("2 entries have not been sent")

    site.webs[0].start()
    expect(page.locator("#link-status")).to_have_text("Live")
    categories = {tag: patient["category"] for tag, patient in radio.patients(incident).items()}
    assert categories == {"A1": "minor", "A2": "immediate", "A3": "delayed"}
    assert "Traceback" not in site.logs()


def test_a_trusting_tablet_is_led_to_https_and_each_address_keeps_its_own_sign_in(
    site, trusting, radio, incident
):
    page = trusting.open(
        radio, "/tablet/", url=site.plain, signed_in=False, user_agent=ANDROID, service_workers="allow"
    )
    with page.expect_download() as download:
        page.get_by_role("link", name="Get the certificate").click()
    digest = hashlib.sha256(Path(download.value.path()).read_bytes()).hexdigest().upper()
    assert "".join(page.locator(".fingerprint code").inner_text().split()) == digest
    page.get_by_role("link", name="Go to the secure address").click()
    expect(page).to_have_url(f"{site.secure}/tablet/")
    expect(page.locator("#verdict")).to_contain_text("trusts the laptop")

    account, triage = site.account("responder"), f"/incidents/{incident}/triage/"
    sign_in(page, account, site.secure + triage)
    expect(page.locator("#plain-http")).to_be_hidden()
    expect(page.locator("body[data-ready-offline]")).to_be_attached()
    plain = page.context.new_page()
    sign_in(plain, account, site.plain + triage)
    sessions = {c["name"]: c["secure"] for c in page.context.cookies() if "session" in c["name"]}
    assert sessions == {"__Host-sessionid": True, "sessionid": False}
    enter(page, "S1", "Minor")
    enter(plain, "P1", "Minor")
    expect(count(page, "minor")).to_have_text("2")


def test_a_join_code_opens_on_any_phone_and_moves_a_trusting_one_to_https(
    site, trusting, untrusting, radio, incident
):
    host = trusting.open(radio, url=site.secure, signed_in=False)
    sign_in(host, site.account("responder"), f"/incidents/{incident}/mutual-aid/")
    tap(host, "Make a code")
    code = host.get_by_role("link", name="Join code 1")
    path = code.get_attribute("href")
    expected = BytesIO()
    segno.make_qr(site.plain + path, error="m").save(expected, kind="svg", light="white", omitsize=True)
    shown = code.locator("img").evaluate("async image => (await fetch(image.src)).text()")
    assert shown == expected.getvalue().decode()

    expect(trusting.open(radio, path, url=site.plain, signed_in=False)).to_have_url(site.secure + path)
    untrusting.tolerate("ERR_CERT_AUTHORITY_INVALID")
    guest = untrusting.open(radio, path, url=site.plain, signed_in=False)
    guest.get_by_label("Your name").fill("Visiting medic")
    guest.get_by_label("Your unit").fill("Medic 71")
    tap(guest, "Join")
    expect_live(guest)
    expect(guest).to_have_url(f"{site.plain}/incidents/{incident}/")


def test_tapping_past_the_warning_is_not_taken_for_trust(site, untrusting, radio):
    untrusting.tolerate("SSL certificate error")
    page = untrusting.open(radio, "/sign-in/", url=site.plain, signed_in=False, service_workers="allow")
    with pytest.raises(Error, match="ERR_CERT_AUTHORITY_INVALID"):
        page.goto(f"{site.secure}/tablet/")
    page.click("#details-button")
    page.click("#proceed-link")
    expect(page.locator("#verdict")).to_contain_text("Not trusted yet")
