// Screens stay lit: nobody can unlock a tablet in gloves, and one that sleeps sounds no alert.
import { find } from "./page.js";

/** @type {Promise<WakeLockSentinel | undefined> | undefined} */
let asked;

async function stayAwake() {
  if (asked || document.hidden) return;
  asked = navigator.wakeLock.request("screen").catch(() => undefined);
  const lock = await asked;
  if (lock) lock.onrelease = () => (asked = undefined);
  else asked = undefined;
}

if (navigator.wakeLock && find("[data-scene], #alerts [data-panel], .wall")) {
  stayAwake();
  // The browser lets go whenever the page is hidden, and may refuse until there has been a tap.
  for (const name of ["visibilitychange", "click"]) document.addEventListener(name, stayAwake);
}
