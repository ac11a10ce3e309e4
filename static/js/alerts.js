// Sounds for as long as anything on the page is marked `data-sounds`.
import { link } from "./live.js";
import { find, on, page } from "./page.js";

const REPEAT_MS = 2500;
const notice = find("#sound-blocked");

if (find("#alerts [data-panel]")) {
  // Without this an iPad's silent switch mutes it.
  if (navigator.audioSession) navigator.audioSession.type = "playback";
  const audio = new AudioContext();
  const title = document.title;
  let soundedAt = 0;
  let workedAt = 0;
  let allowed = false;

  const check = () => {
    const alerting = Boolean(find("[data-sounds]:not([data-heard])")) && (!page.keptAt || link.connected);
    allowed ||= audio.state === "running";
    // It rests between alerts, which spares the battery and leaves other apps their sound.
    if (allowed && alerting !== (audio.state === "running")) alerting ? audio.resume() : audio.suspend();
    if (!alerting || audio.state === "running") workedAt = Date.now();
    notice.hidden = allowed ? Date.now() - workedAt < REPEAT_MS : !(alerting || find("[data-desk]"));
    document.title = alerting ? `ALERT · ${title}` : title;
    if (!alerting || audio.state !== "running" || Date.now() - soundedAt < REPEAT_MS) return;
    soundedAt = Date.now();
    [880, 660, 880, 660].forEach((frequency, index) => {
      const tone = new OscillatorNode(audio, { frequency, type: "triangle" });
      tone.connect(audio.destination);
      tone.start(audio.currentTime + index * 0.22);
      tone.stop(audio.currentTime + index * 0.22 + 0.2);
    });
  };

  // Browsers allow sound only after a gesture. On click, not press, so the notice leaves after the tap has landed.
  for (const gesture of ["click", "keyup"]) document.addEventListener(gesture, () => (allowed && notice.hidden) || audio.resume());
  setInterval(check, 500);
  on("panel", check);
}
