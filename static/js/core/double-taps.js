// One guard for every form: a second tap neither enters the same thing twice nor lands on whatever has moved under it.

// Long enough for a gloved bounce or an impatient second tap, and shorter than the time between two patients.
const SAME_BUTTON_MS = 1000;
const SAME_SPOT_MS = 500;
const SAME_SPOT_PX = 30;
// Any slower, and it may have been meant, so the person is told.
const BOUNCE_MS = 250;
const NOTE_MS = 3000;
// A form that loads a page gives no sign at once, so people wait longer before they tap again.
const PAGE_LOAD_MS = 5000;

/** @type {{button: HTMLButtonElement, at: number, x: number, y: number} | undefined} */
let last;

/**
 * A button that records something. One that is not a form's says so with `data-once`.
 * @param {EventTarget | null} target
 */
function recordingButton(target) {
  const button = target instanceof Element ? target.closest("button") : null;
  const submits = button?.type === "submit" && button.form?.method === "post";
  return button && (submits || "once" in button.dataset) ? button : null;
}

/**
 * @param {HTMLButtonElement} button
 * @param {MouseEvent} tap
 */
function isSecondTap(button, { timeStamp, clientX, clientY, detail }) {
  if (!last) return false;
  const waited = timeStamp - last.at;
  const loadsPage = button.type === "submit" && !button.form?.dataset.command;
  if (button === last.button) return waited < (loadsPage ? PAGE_LOAD_MS : SAME_BUTTON_MS);
  // A key press has no spot.
  return detail > 0 && waited < SAME_SPOT_MS && Math.hypot(clientX - last.x, clientY - last.y) < SAME_SPOT_PX;
}

/** Beside any Undo that is on offer, which an ordinary toast would replace. */
function sayIgnored() {
  const note = document.createElement("div");
  Object.assign(note, { className: "toast trouble", textContent: "A quick second tap was not counted. If you meant it, tap again." });
  document.querySelector("#toasts")?.append(note);
  setTimeout(() => note.remove(), NOTE_MS);
}

// Enter in a field clicks the form's first button, so this sees that too.
addEventListener(
  "click",
  (tap) => {
    const button = recordingButton(tap.target);
    if (!button) {
      // Another control was used on purpose, so what follows is a new entry.
      if (tap.isTrusted && tap.timeStamp - (last?.at ?? 0) > SAME_SPOT_MS) last = undefined;
    } else if (isSecondTap(button, tap)) {
      tap.preventDefault();
      tap.stopImmediatePropagation();
      if (last && tap.timeStamp - last.at > BOUNCE_MS) sayIgnored();
    } else {
      last = { button, at: tap.timeStamp, x: tap.clientX, y: tap.clientY };
    }
  },
  true,
);

// So is whatever follows typing or a scan into the form.
addEventListener(
  "input",
  ({ isTrusted, target }) => {
    if (isTrusted || (target instanceof HTMLInputElement && target.form === last?.button.form)) last = undefined;
  },
  true,
);
addEventListener("pageshow", () => {
  last = undefined;
});
