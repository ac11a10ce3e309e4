// Dispatch from the keyboard: a key for each common job, and a hospital's row found by name.
import "../core/dialogs.js";
import { find, findAll, on, uuid } from "../page.js";
import { toast } from "../toast.js";

const KEYS_OFF = "dispatch-keys-off";
const declare = find("#declare-here");
const keysOn = find("#keys-on");

// The sender picks a new incident's id, so sending twice declares one.
declare.dataset.incident = uuid();
on("sent", ({ form }) => {
  if (form === declare) declare.dataset.incident = uuid();
  if (!form.matches(".radio-answer") || !find("#find-hospital").value) return;
  find("#find-hospital").value = "";
  filter();
  find("#find-hospital").focus();
});

keysOn.checked = !localStorage.getItem(KEYS_OFF);
keysOn.addEventListener("change", () => localStorage.setItem(KEYS_OFF, keysOn.checked ? "" : "off"));

/** @param {string} text */
const plain = (text) => text.toLowerCase().replace(/[^\p{L}\p{N} ]/gu, "");

/** The rows that are left. Only a whole short name sets others aside: "General" may be part of two names. */
function filter() {
  const wanted = plain(find("#find-hospital").value.trim());
  const rows = findAll("tr[data-name]");
  const exact = rows.filter((row) => plain(row.dataset.name) === wanted);
  const left = exact.length ? exact : rows.filter((row) => plain(`${row.dataset.name} ${row.dataset.fullName}`).includes(wanted));
  for (const row of rows) row.hidden = !left.includes(row);
  return left;
}

document.addEventListener("input", ({ target }) => target === find("#find-hospital") && filter());
on("panel", (panel) => panel.id === "panel-county-hospitals" && filter());

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (!(target instanceof HTMLElement) || event.ctrlKey || event.metaKey || event.altKey || find("dialog[open]")) return;
  if (target.id === "find-hospital" && key === "Enter") {
    event.preventDefault();
    const [row, another] = filter();
    if (row && !another) row.querySelector("input[type=number]").focus();
    else toast(row ? "More than one hospital has that in its name. Type more of it." : "No hospital has that name.");
  } else if (target.matches("input:not([type=checkbox]), select, textarea")) {
    if (key === "Escape") target.blur();
  } else if (keysOn.checked && key) {
    const letter = key.toLowerCase();
    // An alert is only reached, never answered, by one stray key.
    const control = letter === "a" ? find("#alerts button") : findAll("[data-key]").find((each) => each.dataset.key === letter);
    if (!control) return;
    event.preventDefault();
    if (control.dataset.opens) control.click();
    else control.focus();
  }
});
