// Every button on an inquiry leaves the page, so what is typed in "Log a call" is carried over until it is logged.
import { showError } from "../commands.js";

const form = document.querySelector("form#log-call");
const DRAFT = `call-draft ${location.pathname}`;
const FIELDS = ["key", "text", "caller", "relationship", "phone"];

if (form instanceof HTMLFormElement) {
  /** @param {string} name */
  const field = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
  const promise = /** @type {HTMLButtonElement} */ (form.querySelector("[value=call_back]"));
  const isTyped = () => FIELDS.some((name) => name !== "key" && field(name).value.trim());
  /** @type {Record<string, string> | null} */
  const draft = JSON.parse(sessionStorage.getItem(DRAFT) ?? "null");
  sessionStorage.removeItem(DRAFT);
  if (draft && !document.getElementById(`call-${draft.key}`)) {
    for (const name of FIELDS) field(name).value = draft[name] ?? "";
  }

  addEventListener("pagehide", () => {
    if (isTyped()) sessionStorage.setItem(DRAFT, JSON.stringify(Object.fromEntries(FIELDS.map((name) => [name, field(name).value]))));
  });

  document.addEventListener("submit", (event) => {
    if (!event.submitter?.matches("[name=close], [name=join]") || !isTyped()) return;
    event.preventDefault();
    showError(form, "This call is not logged yet. Log it or clear it first.", "text");
    field("text").focus();
  });

  // Enter would press the first button, which logs a note.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    if (event.target.name === "minutes") form.requestSubmit(promise);
  });
}
