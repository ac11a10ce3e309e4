// Turns a form into a command, and shows what became of it.
import { device } from "./device.js";
import { element, findAll, page, uuid } from "./page.js";

/**
 * @typedef {{id: string, type: string, incident?: string, at: string, seen?: number, position?: object, data: Record<string, any>}} Command
 * @typedef {{id: string, status: string, seq?: number, summary?: string, warnings?: string[], error?: string, field?: string, recorded_in?: string}} Result
 */

export const ENDPOINT = "/api/v1/commands";

/** @param {string} type @param {Record<string, any>} data @param {string} [incident] @returns {Command} */
export function makeCommand(type, data, incident = page.incident) {
  const seen = incident && incident === page.incident ? page.seq : undefined;
  return { id: uuid(), type, incident: incident || undefined, at: new Date().toISOString(), seen, data };
}

/** Who is sending, from what, and when by this device's clock. */
export function origin() {
  return { sent_at: new Date().toISOString(), device, author: page.user };
}

/** @param {Command[]} commands */
export function batchOf(commands) {
  return JSON.stringify({ ...origin(), commands });
}

/** `name[]` makes a list and `a.b` an object; blanks are left out. @param {Iterable<[string, any]>} fields */
export function dataOf(fields) {
  /** @type {Record<string, any>} */
  const data = {};
  for (const [name, value] of fields) {
    if (value === "") continue;
    const [outer, inner] = name.replace("[]", "").split(".");
    const [owner, key] = inner ? [(data[outer] ??= {}), inner] : [data, outer];
    if (name.endsWith("[]")) (owner[key] ??= []).push(value);
    else owner[key] = value;
  }
  return data;
}

/**
 * A form marked `data-changes` sends only what was edited, with null for what was cleared,
 * so that two people editing different fields both keep their edits. One marked `data-tagged` is about the card's patient.
 * @param {HTMLFormElement} form @param {Iterable<[string, any]>} fields
 */
export function dataFrom(form, fields) {
  const data = dataOf(fields);
  for (const { name, value } of findAll("[data-list]", form)) data[name.replace("[]", "")] = value.split(/[,;]/).map((each) => each.trim()).filter(Boolean);
  const about = "tagged" in form.dataset ? { tag: page.tag } : {};
  if (!("changes" in form.dataset)) return { ...about, ...data };
  const kept = findAll("[name]", form).filter((control) => control.edited || control.type === "hidden" || (control.type === "submit" && control.name in data));
  const names = kept.map((control) => control.name.replace("[]", ""));
  return { ...about, ...Object.fromEntries(names.map((name) => [name, data[name] ?? null])) };
}

/** @param {HTMLFormElement} form */
export function clearErrors(form) {
  for (const error of findAll(".field-error", form)) error.remove();
  for (const control of form.elements) control.removeAttribute("aria-invalid");
}

/** Beside its field, if the form has it. @param {HTMLFormElement} form @param {string} text @param {string} [field] */
export function showError(form, text, field = "") {
  clearErrors(form);
  const control = findAll("input:not([type=hidden]), select, textarea", form).find(({ name }) => name === field);
  const cause = text.replace(`${field}: `, "");
  (control?.closest(".field") ?? form).append(element("p", { className: "field-error", role: "alert" }, cause));
  control?.setAttribute("aria-invalid", "true");
}
