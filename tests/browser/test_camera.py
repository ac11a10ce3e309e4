import pytest
from PIL import Image, ImageFilter
from playwright.sync_api import expect

from incidents.plans.vocabulary import CATEGORIES
from mci.reports.tags.sheets import numbered, tag_sheets
from tests.browser.barcodes import SIZE, data_address, decoded, picture, rendered
from tests.browser.conftest import Screens
from tests.browser.gestures import expect_live, tap, tap_budget

PHONE = (390, 844)

# A camera with a torch, which shows one frame at a time. `film` returns once that frame is decoded.
STEPPED_CAMERA = """() => {
  const canvas = Object.assign(document.createElement("canvas"), { width: 640, height: 480 });
  const context = canvas.getContext("2d");
  const stream = canvas.captureStream(0);
  const [track] = stream.getVideoTracks();
  track.getCapabilities = () => ({ torch: true });
  track.applyConstraints = async ({ advanced }) => (window.torch = advanced[0].torch);
  window.openings = 0;
  navigator.mediaDevices.getUserMedia = async () => (openings++, stream);
  navigator.vibrate = () => (window.buzzed = true);
  let frames = 0;
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (...sent) { frames++; post.apply(this, sent); };
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));
  let waiting = false;
  const ask = HTMLVideoElement.prototype.requestVideoFrameCallback;
  HTMLVideoElement.prototype.requestVideoFrameCallback = function (then) {
    waiting = true;
    return ask.call(this, () => { waiting = false; then(); });
  };
  window.film = async (src) => {
    const image = Object.assign(new Image(), { src });
    await image.decode();
    for (const before = frames; frames === before; ) {
      context.drawImage(image, 0, 0);
      track.requestFrame();
      for (let tries = 0; tries < 50 && frames === before; tries++) await pause(10);
    }
    while (!waiting) await pause(10);
  };
}"""


@pytest.fixture
def triage(open_as, incident):
    return open_as("responder", f"/incidents/{incident}/triage/", size=PHONE)


def test_every_symbology_is_read_with_its_zeros(triage):
    cases = [
        *((kind, "006293", "006293") for kind in ("code128", "code39", "code93", "qr", "datamatrix")),
        ("codabar", "A006293B", "006293"),
        ("code128", "A006293B", "A006293B"),
        # These two also pass for pharmacy codes, which a reader would rewrite.
        ("code39", "3PRM8N", "3PRM8N"),
        ("code39", "-12345678", "-12345678"),
    ]
    for kind, printed, read in cases:
        assert decoded(triage, picture(kind, printed)) == [read], kind


def test_of_two_codes_the_one_in_the_middle_is_meant(triage):
    for top in (0, 390):
        view = picture("code128", "MIDDLE")
        view.paste(picture("code128", "EDGE").crop((0, 200, 640, 290)), (0, top))
        assert decoded(triage, view) == ["MIDDLE", "EDGE"]


def test_a_printed_tag_and_its_stub_scan(triage):
    tags = [*numbered(prefix="", first="0099", count=2), "M31-0007", "WWWWWWWW100000498"]
    sheet = rendered(tag_sheets(tags, words={name: name for name in CATEGORIES}, drill=True), 216)
    for index, tag in enumerate(tags):
        left, top = 36 + 270 * (index % 2), 36 + 360 * (index // 2)
        for part, (upper, lower) in {"bars": (60, 116), "qr": (116, 190), "stub": (280, 360)}.items():
            piece = sheet.crop([3 * edge for edge in (left, top + upper, left + 270, top + lower)])
            assert decoded(triage, piece) == [tag], part


@pytest.fixture
def filming(browser, tmp_path):
    """Screens in a Chromium whose camera sees a tag, tilted and a little out of focus."""
    view = picture("code128", "006293").rotate(6, Image.Resampling.BICUBIC, fillcolor="white")
    view.filter(ImageFilter.GaussianBlur(0.8)).save(tmp_path / "tag.mjpeg", "JPEG")
    flags = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-video-capture={tmp_path}/tag.mjpeg"]
    chromium = browser.browser_type.launch(executable_path=browser.path, args=flags)
    opened = Screens(chromium)
    yield opened
    opened.close()
    chromium.close()


def test_without_a_signal_the_camera_starts_a_patient_and_then_opens_them(
    filming, site, link, radio, incident
):
    filming.tolerate("net::ERR_|WebSocket connection|fetching the script")
    options = {"url": link.url, "size": PHONE, "permissions": ["camera"], "service_workers": "allow"}
    page = filming.open(site.account("responder"), f"/incidents/{incident}/triage/", **options)
    page.wait_for_selector("body[data-ready-offline]")
    link.cut()
    page.reload()
    tap(page, "Camera")
    expect(page.locator("#tag")).to_have_value("006293")
    with tap_budget(page, 1):
        tap(page, "Immediate")
        expect(page.locator("#result")).to_contain_text("006293")
    tap(page, "Camera")
    page.wait_for_url("**/patient/?tag=006293")
    link.come_back()
    expect(page.locator("#patient")).to_have_attribute("data-category", "immediate")
    assert list(radio.patients(incident)) == ["006293"]


def test_one_misread_frame_is_not_believed(triage):
    right, wrong = (data_address(picture("code128", text)) for text in ("006293", "006298"))
    blank = data_address(Image.new("RGB", SIZE, "white"))
    poster = data_address(picture("qr", "This is a poster's code, and far too long for a tag"))
    triage.evaluate(STEPPED_CAMERA)
    tap(triage, "Camera")
    tap(triage, "Flashlight")
    for frame in (blank, poster, wrong, blank, right, wrong, right):
        triage.evaluate("(frame) => film(frame)", frame)
        assert triage.get_by_role("dialog", name="Camera").is_visible()
    expect(triage.get_by_role("dialog")).to_contain_text("not a tag")
    assert triage.evaluate("[torch, window.buzzed]") == [True, None]
    triage.evaluate("(frame) => film(frame)", right)
    expect(triage.locator("#tag")).to_have_value("006293")
    assert triage.evaluate("[torch, buzzed]") == [False, True]

    tap(triage, "Camera")
    expect(triage.get_by_role("button", name="Flashlight")).to_have_attribute("aria-pressed", "true")
    assert triage.evaluate("[torch, openings]") == [True, 1]


def test_the_decoder_is_fetched_only_when_used_and_only_from_us(site, triage):
    fetched = []
    triage.context.on("request", lambda request: fetched.append(request.url))
    triage.reload()
    expect_live(triage)
    assert not [address for address in fetched if "zxing" in address or "decoder" in address]
    decoded(triage, picture("qr", "1"))
    assert any(address.endswith(".wasm") for address in fetched)
    assert all(address.startswith((site.url, "data:")) for address in fetched)


def test_a_camera_that_cannot_start_says_why_and_offers_the_keypad(triage):
    def failing(name):
        return f"navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', '{name}'))"

    plain_http = "delete Navigator.prototype.mediaDevices; Object.defineProperty(window, 'isSecureContext', {value: false})"
    for fault, cause in [
        (failing("NotAllowedError"), "blocked for this site"),
        (failing("NotFoundError"), "no camera"),
        (plain_http, "plain HTTP"),
    ]:
        triage.evaluate(f"() => {{ {fault} }}")
        tap(triage, "Camera")
        sheet = triage.get_by_role("dialog", name="Camera")
        expect(sheet.get_by_role("alert")).to_contain_text(cause)
        sheet.get_by_role("button", name="Keypad").click()
        triage.get_by_role("dialog", name="Keypad").get_by_role("button", name="Cancel").click()
