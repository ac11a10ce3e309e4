// A hospital's own list: a record number or a disposition is saved as it is set, each by itself.
import "../core/dialogs.js";
import { makeCommand, showError } from "../commands.js";
import { enter, offerUndo, submitted } from "../field-forms.js";
import { enqueue } from "../outbox.js";
import { find, findAll, on } from "../page.js";
import { toast } from "../toast.js";

const dialog = find("#transfer-dialog");
/**
 * Fields that hold what was typed until the server has it, by command.
 * @type {Map<string, {control: any, value: string}>}
 */
const saving = new Map();
/** @type {string | undefined} The drill of the patient who is being transferred, or "" for a real one. */
let transferring;

document.addEventListener("change", async ({ target }) => {
  const control = /** @type {any} */ (target);
  const row = control.closest("[data-stay]");
  if (!row || control.form) return;
  const { stay: tag, hospital, of: incident } = row.dataset;
  if (control.name === "disposition" && control.value === "transferred") return askWhere(row, control);
  const { name, value } = control;
  const command = makeCommand("patient.update_stay", { tag, hospital, [name]: value.trim() || null }, incident);
  const label = `${tag}: ${control.selectedOptions?.[0].textContent ?? `record number ${value.trim() || "cleared"}`}`;
  saving.set(command.id, { control, value });
  if (name === "disposition") control.blur();
  try {
    await enqueue(command, label);
    offerUndo(command, label);
  } catch {
    toast("Not saved: this device's storage is full or blocked. Write it down.", { trouble: true });
  }
});

on("answered", ({ item }) => {
  const saved = saving.get(item.command.id);
  saving.delete(item.command.id);
  if (saved && saved.control.value === saved.value) saved.control.edited = false;
});

/**
 * @param {HTMLElement} row
 * @param {any} menu
 */
function askWhere(row, menu) {
  const { stay: tag = "", of: incident = "", drill = "" } = row.dataset;
  menu.value = findAll("option", menu).find((option) => option.defaultSelected)?.value ?? "";
  menu.edited = false;
  find("[data-who]", dialog).textContent = tag;
  for (const form of findAll("form", dialog)) {
    form.reset();
    form.dataset.incident = incident;
    find("[name='tags[]'], [name=tag]", form).value = tag;
  }
  transferring = drill;
  showTheirHospitals();
  dialog.showModal();
}

function showTheirHospitals() {
  for (const choice of findAll("[data-drill]", dialog)) {
    choice.hidden = find("select", choice).disabled = choice.dataset.drill !== transferring;
  }
}
on("panel", showTheirHospitals);

// Someone who was sent by count takes the tag in their own field, or else the one that was just scanned at the door.
document.addEventListener(
  "submit",
  async (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (!form.matches("[data-match]")) return;
    const data = submitted(event);
    const door = find("#door-tag");
    const tag = data.tag?.trim() || door.value.trim();
    if (!tag) return showError(form, "Scan or type the tag that they wear.", "tag");
    if (!data.tag) door.value = "";
    const label = `${data.counted_as} is ${tag}`;
    const command = await enter(form, { ...data, tag }, { incident: form.dataset.incident, label });
    if (!command) return;
    find("#door-result").textContent = `${tag} has arrived.`;
    offerUndo(command, label);
  },
  true,
);
