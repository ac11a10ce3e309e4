// The camera's sheet: it watches until two frames give the same tag.
import { element } from "../page.js";
import { hasTorch, releaseCamera, setTorch, takeCamera } from "./camera-stream.js";
import { decode, startDecoder } from "./decode.js";
import { button, icon, openSheet } from "./sheet.js";
import { NOT_A_TAG, tagIn } from "./tags.js";

/** No tag can be this, since it has no letter or digit. */
export const USE_KEYPAD = "#";

/** @type {Record<string, string>} */
const TROUBLES = {
  InsecureError: "The camera needs HTTPS, and this page is plain HTTP. Open the server's https:// address.",
  NotAllowedError: "The camera is blocked for this site. Allow it in the browser's site settings, then try again.",
  NotFoundError: "This device has no camera.",
  NotReadableError: "The camera is busy. Close any other app that is using it, then try again.",
  DecoderError: "The barcode reader is not on this device yet. Try again when there is a connection.",
};

let torchWanted = false;
/** @type {AudioContext | undefined} */
let audio;

/** Resolves with the tag, "" if cancelled, or `USE_KEYPAD`. */
export async function readByCamera() {
  // Browsers allow sound only if it is asked for during the tap.
  (audio ??= new AudioContext()).resume().catch(() => {});
  const video = element("video", { muted: true, playsInline: true });
  const view = element("div", { className: "viewfinder" }, video);
  const advice = element("p", { role: "status" }, "Starting the camera.");
  const torch = button({ hidden: true }, icon("flashlight"), "Flashlight");
  const cancel = button({ onclick: () => dialog.close() }, "Cancel");
  const keypad = button({ onclick: () => dialog.close(USE_KEYPAD) }, icon("grid-3x3"), "Keypad");
  const { dialog, closed } = openSheet("Camera", [view, advice, element("div", { className: "sheet-actions" }, cancel, torch, keypad)]);
  const leave = () => document.hidden && dialog.close();
  document.addEventListener("visibilitychange", leave);

  async function watch() {
    if (navigator.mediaDevices) startDecoder();
    const stream = await takeCamera();
    if (!dialog.open) return;
    if (hasTorch(stream)) offerTorch(torch, stream, closed);
    video.srcObject = stream;
    await video.play();
    advice.textContent = "Hold the barcode in the middle.";
    let last = "";
    while (await nextFrame(video, closed)) {
      const codes = await decode(pictureOf(video));
      const tag = codes.map(tagIn).find(Boolean);
      // One frame can be misread. Two in a row are very unlikely to be misread alike.
      if (tag && tag === last && dialog.open) {
        signalRead();
        dialog.close(tag);
      } else if (tag) last = tag;
      else if (codes.length) advice.textContent = NOT_A_TAG;
    }
  }

  watch().catch(({ name }) => {
    view.hidden = torch.hidden = true;
    const text = `${TROUBLES[name] ?? "The camera did not start."} The keypad and hand scanners still work.`;
    advice.replaceWith(element("p", { className: "field-error", role: "alert" }, text));
  });
  const tag = await closed;
  document.removeEventListener("visibilitychange", leave);
  video.srcObject = null;
  releaseCamera();
  return tag;
}

/** False once the sheet has closed. A frame read twice would agree with itself, so this waits for a new one.
 * @param {HTMLVideoElement} video @param {Promise<string>} closed @returns {Promise<boolean>} */
function nextFrame(video, closed) {
  const frame = new Promise((resolve) => video.requestVideoFrameCallback?.(resolve) ?? setTimeout(resolve, 100));
  return Promise.race([closed.then(() => false), frame.then(() => true)]);
}

const canvas = element("canvas");

/** @param {HTMLVideoElement} video @returns {ImageData} */
function pictureOf(video) {
  const { videoWidth: width, videoHeight: height } = video;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.drawImage(video, 0, 0);
  return context.getImageData(0, 0, width, height);
}

/** It is lit only while the sheet is open, and comes back on for the next patient.
 * @param {HTMLButtonElement} torch @param {MediaStream} stream @param {Promise<string>} closed */
function offerTorch(torch, stream, closed) {
  /** @param {boolean} lit */
  const light = (lit) => {
    torchWanted = lit;
    torch.setAttribute("aria-pressed", String(lit));
    setTorch(stream, lit);
  };
  torch.hidden = false;
  torch.onclick = () => light(!torchWanted);
  light(torchWanted);
  closed.then(() => setTorch(stream, false));
}

function signalRead() {
  navigator.vibrate?.(80);
  if (audio?.state !== "running") return;
  const tone = new OscillatorNode(audio, { frequency: 1760, type: "triangle" });
  tone.connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.08);
}
