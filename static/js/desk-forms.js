// Desk forms post through htmx, as one command each, and wait for the answer.
import { batchOf, clearErrors, dataFrom, makeCommand, showError } from "./commands.js";
import { offerUndo } from "./field-forms.js";
import { outageIn } from "./outage.js";
import { csrfToken, emit } from "./page.js";
import { toast, toastWarnings } from "./toast.js";

/** Commands with no answer yet. Sending the same thing again reuses the id, so it cannot count twice. */
const unanswered = new WeakMap();

/** @type {any} */ (window).htmx.defineExtension("command", {
  /** @param {XMLHttpRequest} request @param {FormData} fields @param {any} form */
  encodeParameters(request, fields, form) {
    const { incident = form.dataset.incident, ...data } = dataFrom(form, fields);
    const fresh = makeCommand(form.dataset.command, data, incident);
    const earlier = unanswered.get(form);
    const command = earlier?.incident === fresh.incident && JSON.stringify(earlier?.data) === JSON.stringify(fresh.data) ? earlier : fresh;
    unanswered.set(form, command);
    return batchOf([command]);
  },

  /** @param {string} name @param {CustomEvent} event */
  onEvent(name, { detail }) {
    if (name === "htmx:configRequest") {
      Object.assign(detail.headers, { "Content-Type": "application/json", "X-CSRFToken": csrfToken() });
    } else if (name === "htmx:beforeRequest") {
      // Listening on the request itself: the push may remove the form before its answer comes.
      detail.xhr.addEventListener("loadend", () => answered(detail.elt, detail.xhr));
    }
  },
});

/** @param {HTMLFormElement} form @param {XMLHttpRequest} request */
function answered(form, request) {
  if (request.status !== 200) {
    const signedOut = [401, 403, 409].includes(request.status);
    if (request.status === 429) return showError(form, "Not sent: this account is sending too fast. Try again in a moment.");
    const cause = request.status === 503 && outageIn(request.responseText);
    if (cause) return showError(form, `Not confirmed. ${cause} Try again.`);
    showError(form, signedOut ? "Not sent: sign in again." : "Not confirmed: this needs a connection. Try again.");
    return;
  }
  const command = unanswered.get(form);
  unanswered.delete(form);
  const [result] = JSON.parse(request.responseText).results;
  if (result.status === "refused") {
    if (form.isConnected) showError(form, result.error, result.field);
    else toast(result.error, { trouble: true });
    return;
  }
  clearErrors(form);
  if (form.contains(document.activeElement)) /** @type {HTMLElement} */ (document.activeElement).blur();
  form.reset();
  if (form.dataset.then && !result.warnings) location.assign(form.dataset.then);
  else if ("undo" in form.dataset) offerUndo(command, result.summary);
  else if (!("quiet" in form.dataset)) toast(result.summary);
  toastWarnings(result);
  emit("sent", { form, command, result });
}
