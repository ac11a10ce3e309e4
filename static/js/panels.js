// Morphs a pushed panel in, without disturbing the person who is using it.
import { Idiomorph } from "../vendor/idiomorph/idiomorph.esm.js";
import { emit, find } from "./page.js";

// After a touch the next is likely nearby, so that panel's rows stay put for a moment.
const STEADY_MS = 900;
const LONGEST_HOLD_MS = 3000;

/** @type {{panel: Element | null, at: number}} */
const touch = { panel: null, at: 0 };
/** @type {Map<string, {html: string, since: number}>} */
const held = new Map();
/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

document.addEventListener("pointerdown", ({ target }) => {
  Object.assign(touch, { panel: /** @type {Element} */ (target).closest("[data-panel]"), at: Date.now() });
});
// Having sent something, the person is waiting to see it happen.
document.addEventListener("submit", () => (touch.panel = null), true);

/** @param {string} address @param {string} html */
export function showPanel(address, html) {
  const waiting = held.get(address);
  held.set(address, { html, since: waiting?.since ?? Date.now() });
  if (!waiting) morphWhenSteady(address);
}

/** @param {string} address */
function morphWhenSteady(address) {
  const panel = find(`[data-panel="${CSS.escape(address)}"]`);
  if (!panel) return void held.delete(address);
  const { html, since } = /** @type {{html: string, since: number}} */ (held.get(address));
  if (panel === touch.panel && Date.now() - touch.at < STEADY_MS && Date.now() - since < LONGEST_HOLD_MS) {
    setTimeout(morphWhenSteady, 50, address);
    return;
  }
  held.delete(address);
  shown.set(panel, html);
  // Options may come, go or change places, so a person's choice is kept by its value.
  const chosen = [...panel.querySelectorAll("select")].filter((menu) => belongsToPerson("value", menu)).map((menu) => [menu, menu.value]);
  Idiomorph.morph(panel, html, {
    morphStyle: "innerHTML",
    ignoreActiveValue: false,
    callbacks: {
      beforeAttributeUpdated: (/** @type {string} */ name, /** @type {any} */ node) => !belongsToPerson(name, node),
      beforeNodeRemoved: (/** @type {any} */ node) => !node.matches?.(".field-error, scan-tools"),
    },
  });
  for (const [menu, value] of chosen) {
    menu.value = value;
    if (menu.selectedIndex < 0) Object.assign(menu, { selectedIndex: 0, edited: false });
  }
  /** @type {any} */ (window).htmx.process(panel);
  emit("panel", panel);
}

/** @param {string} attribute @param {any} node */
function belongsToPerson(attribute, node) {
  if (attribute === "open" || attribute === "aria-invalid") return true;
  if (!["value", "checked", "selected"].includes(attribute)) return false;
  if (attribute === "value" && node.matches("option")) return false;
  const control = node.closest("select") ?? node;
  return control.edited === true || (control === document.activeElement && !control.matches("button, [type=radio], [type=checkbox]"));
}

document.addEventListener("input", ({ target }) => (/** @type {any} */ (target).edited = true));
document.addEventListener("reset", ({ target }) => {
  for (const control of /** @type {any} */ (target).elements) control.edited = false;
  // A push that came while the form was being edited left its fields alone; they take its values now.
  const panel = /** @type {any} */ (target).closest("[data-panel]");
  setTimeout(() => {
    const html = shown.get(panel);
    if (html && !held.has(panel.dataset.panel)) showPanel(panel.dataset.panel, html);
  });
});
