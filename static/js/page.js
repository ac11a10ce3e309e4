// What the modules know about this page, and how they tell each other things.

export const page = {
  user: document.body.dataset.user ?? "",
  incident: document.body.dataset.incident ?? "",
  /** The patient whose card this is. */
  tag: new URLSearchParams(location.search).get("tag") ?? "",
  /** The last journal entry that this screen reflects. */
  seq: Number(document.body.dataset.seq),
  /** When the service worker stored this page, if it did not come from the server. */
  keptAt: Number(document.body.dataset.keptAt ?? 0),
};

// One kept card serves every patient.
for (const panel of page.keptAt ? findAll(".by-tag") : []) panel.dataset.panel += `:${page.tag}`;

/** @param {string} name @param {unknown} [detail] */
export function emit(name, detail) {
  document.dispatchEvent(new CustomEvent(`mci:${name}`, { detail }));
}

/** @param {string} name @param {(detail: any) => void} listener */
export function on(name, listener) {
  document.addEventListener(`mci:${name}`, (event) => listener(/** @type {CustomEvent} */ (event).detail));
}

/** An element that the template promises. @param {string} selector @param {ParentNode} [root] @returns {any} */
export function find(selector, root = document) {
  return root.querySelector(selector);
}

/** @param {string} selector @param {ParentNode} [root] @returns {any[]} */
export function findAll(selector, root = document) {
  return [...root.querySelectorAll(selector)];
}

/**
 * Strings become text nodes, so what people type stays text.
 * @param {string} tag @param {object} [properties] @param {...(Node | string)} children @returns {any}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** `crypto.randomUUID` is missing over plain HTTP. */
export function uuid() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export { tagKey } from "./core/tag-rules.js";

/** @param {string} tag */
export function cardAddress(tag) {
  return `/incidents/${page.incident}/patient/?${new URLSearchParams({ tag })}`;
}

export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}
