// What every signed-in page runs.
import "./alerts.js";
import "./awake.js";
import "./copies.js";
import "./core/heard.js";
import "./core/session.js";
import "./desk-forms.js";
import "./field-forms.js";
import "./fill.js";
import "./live.js";
import "./locate.js";
import "./personal.js";
import "./plain-http.js";
import "./scan/fields.js";
import "./sign-out.js";
import "./status.js";

// Back means the screen that the person came from, when there was one.
document.querySelector("[data-way-back]")?.addEventListener("click", (event) => {
  if (history.length < 2) return;
  event.preventDefault();
  history.back();
});
