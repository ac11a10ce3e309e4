// Field forms go to the outbox first, online or not, and are ready for the next entry at once.
import { clearErrors, dataFrom, makeCommand, showError } from "./commands.js";
import { enqueue } from "./outbox.js";
import { cardAddress, element, emit, find, findAll, on, page, tagKey } from "./page.js";
import { toast, toastWarnings } from "./toast.js";

const MOST_UNSENT_ROWS = 20;

/**
 * @param {HTMLFormElement} form @param {Record<string, any>} data
 * @param {{label?: string, incident?: string, category?: string, type?: string}} [options]
 */
export async function enter(form, data, { label, incident, category, type } = {}) {
  const command = makeCommand(type ?? form.dataset.command ?? "", data, incident);
  try {
    await enqueue(command, label ?? Object.values(data).join(" · "), { category });
  } catch {
    showError(form, "Not saved: this device's storage is full or blocked. Write it down.");
    return undefined;
  }
  clearErrors(form);
  form.reset();
  emit("entered", { form, command });
  return command;
}

/** @param {import("./commands.js").Command} command @param {string} label */
export function offerUndo(command, label, type = "entry.void") {
  const run = () => enqueue(makeCommand(type, { entry: command.id }, command.incident ?? ""), `Undo ${label}`);
  toast(label, { action: { label: "Undo", run } });
}

/** @param {SubmitEvent} event */
export function submitted(event) {
  event.preventDefault();
  const fields = new FormData(/** @type {HTMLFormElement} */ (event.target));
  const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
  if (button?.name) fields.append(button.name, button.value);
  return dataFrom(/** @type {HTMLFormElement} */ (event.target), /** @type {any} */ (fields));
}

// A screen's own module may have taken the form already.
document.addEventListener("submit", (event) => {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (form.matches("[data-outbox]") && !event.defaultPrevented) enterAsItStands(form, submitted(event), event.submitter);
});

/** @param {HTMLFormElement} form @param {Record<string, any>} data @param {HTMLElement | null} button */
async function enterAsItStands(form, data, button) {
  if ("tagged" in form.dataset && Object.keys(data).length === 1 && !find("[type=checkbox], [name=tag]", form)) {
    showError(form, "Nothing was entered.");
    return;
  }
  const label = button?.dataset.label ?? form.dataset.label ?? Object.values(data).filter(Boolean).join(" · ").replaceAll("_", " ");
  const command = await enter(form, data, { label, incident: form.dataset.incident });
  if (command && "undo" in form.dataset) offerUndo(command, label);
  else if (command && "byRadio" in form.dataset && (!navigator.onLine || "offline" in document.body.dataset)) {
    toast(`Not sent yet: say it by radio. ${label}.`, { trouble: true });
  } else if (command) toast(label);
}

// A message that stays beside the field, where the browser's own would fade.
document.addEventListener(
  "invalid",
  ({ target }) => {
    const control = /** @type {HTMLInputElement} */ (target);
    if (control.form?.dataset.command) showError(control.form, control.validationMessage, control.name);
  },
  true,
);

document.addEventListener("click", ({ target }) => {
  const tag = /** @type {any} */ (target).closest("[data-open-card]")?.form.elements.tag;
  if (tag?.reportValidity()) location.assign(cardAddress(tag.value.trim()));
});

on("answered", ({ item, result }) => {
  const action = { label: "Mend it", run: () => location.assign("/outbox/") };
  if (result.status === "refused") toast(`${item.label} was refused. ${result.error}`, { trouble: true, action });
  else toastWarnings(result);
});

on("outbox", (/** @type {import("./outbox.js").Item[]} */ items) => {
  for (const list of findAll("[data-unsent], [data-unsent-tag]")) {
    /** @param {import("./commands.js").Command} command */
    const belongs = ({ type, data }) =>
      list.dataset.unsent ? list.dataset.unsent.split(" ").includes(type) : tagKey(data.tag ?? "") === tagKey(page.tag);
    const mine = items.filter(({ command }) => command.incident === page.incident && belongs(command));
    list.replaceChildren(
      ...mine.reverse().slice(0, MOST_UNSENT_ROWS).map(({ label, error }) =>
        element(
          "li",
          { className: "row" },
          element("strong", { className: "grow" }, label, element("span", { className: "line quiet" }, error ?? "")),
          element("span", { className: "badge warn" }, error ? "Refused" : "Unsent"),
        ),
      ),
    );
  }
});
