// Lists what is waiting or was refused, to be corrected or discarded.
import { link } from "./live.js";
import { discard, everyonesItems, items, reenter, replace, withdraw } from "./outbox.js";
import { element, find, on, page } from "./page.js";
import { toast } from "./toast.js";
import { mayHaveBeenKept } from "./offline/withdrawals.js";

/** @typedef {import("./outbox.js").Item} Item */

const time = new Intl.DateTimeFormat("en-GB", { timeStyle: "short", timeZone: document.body.dataset.zone || undefined });
const CATEGORIES = ["immediate", "delayed", "minor", "expectant", "deceased"];
// The screen adds these, and nobody typed them.
const UNSHOWN = ["on_scene", "unexpected"];
document.body.append(element("datalist", { id: "categories" }, ...CATEGORIES.map((value) => element("option", { value }))));
/** Rows are made once, so that a correction being typed is never redrawn. @type {Map<string, HTMLElement>} */
const rows = new Map();

/** @param {unknown} value */
const asText = (value) => (Array.isArray(value) ? value.join(", ") : String(value ?? ""));

/** One field for each value in the entry. @param {Record<string, any>} data @returns {[string, any][]} */
function fieldsOf(data, within = "") {
  return Object.entries(data).flatMap(([name, value]) =>
    value?.constructor === Object ? fieldsOf(value, `${name}.`) : [/** @type {[string, any]} */ ([within + name, value])],
  );
}

/** @param {Item} item @param {HTMLFormElement} form */
function sendAgain({ error, field, ...item }, form) {
  const data = structuredClone(item.command.data);
  let edited = false;
  for (const [name, old] of fieldsOf(data)) {
    const text = String(new FormData(form).get(name)).trim();
    if (text === asText(old)) continue;
    edited = true;
    const [outer, inner] = name.split(".");
    const [owner, key] = inner ? [data[outer], inner] : [data, outer];
    if (!text) delete owner[key];
    else owner[key] = Array.isArray(old) ? text.split(/\s*,\s*/) : text;
  }
  // The id stays, so that an entry which had got through after all is not counted twice.
  const command = { ...item.command, data };
  const label = edited ? fieldsOf(data).filter(([name]) => !UNSHOWN.includes(name)).map(([, value]) => asText(value)).join(" · ") : item.label;
  return replace({ ...item, command, label, category: edited ? undefined : item.category });
}

/** @param {Item} item */
function rowFor(item) {
  const fields = fieldsOf(item.command.data).map(([name, value]) => {
    const input = element("input", { name, value: asText(value), ariaInvalid: String(name === item.field) });
    if (name === "category") Object.assign(input, { pattern: CATEGORIES.join("|"), title: `One of: ${CATEGORIES.join(", ")}` }).setAttribute("list", "categories");
    const title = name.replace(/.*\./, "").replaceAll("_", " ");
    return element("label", { className: "field", hidden: UNSHOWN.includes(name) }, title[0].toUpperCase() + title.slice(1), input);
  });
  const throwAway = async () => {
    if (mayHaveBeenKept(item)) {
      await withdraw(item);
      return void toast(`${item.label} will not be sent. If the server already has it, it will be taken back there.`, { action: { label: "Undo", run: () => reenter(item) } });
    }
    await discard(item);
    toast(`Discarded: ${item.label}`, { action: { label: "Undo", run: () => replace(item) } });
  };
  const form = element(
    "form",
    { className: "stack", autocomplete: "off" },
    element("div", { className: "pair" }, ...fields),
    element(
      "div",
      { className: "spread" },
      element("button", { className: "primary" }, item.error ? "Send again" : "Save correction"),
      element("button", { type: "button", onclick: throwAway }, "Discard"),
    ),
  );
  form.addEventListener("submit", (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    sendAgain(item, form);
  });
  const heading = element("summary", {}, `${time.format(new Date(item.command.at))} ${item.label}`, element("span", { className: "line flagged" }, item.error ?? ""));
  return element("li", {}, element("details", { className: "fold", open: Boolean(item.error) }, heading, form));
}

/** @param {Item[]} mine */
async function draw(mine) {
  /** @param {Item} item */
  const stateOf = ({ key, command, error }) => JSON.stringify([key, command, error]);
  const present = new Set(mine.map(stateOf));
  for (const [state, row] of rows) if (!present.has(state) && rows.delete(state)) row.remove();
  for (const item of mine.filter((each) => !rows.has(stateOf(each)))) {
    const row = rowFor(item);
    rows.set(stateOf(item), row);
    find(item.error ? "#refused ul" : "#waiting ul").append(row);
  }
  for (const section of [find("#refused"), find("#waiting")]) section.hidden = !find("li", section);
  find("#all-sent").hidden = mine.length > 0;
  find("#waiting small").textContent = link.signedOut ? "until you sign in again" : link.connected ? "being sent" : "for a connection";

  const others = (await everyonesItems()).filter((item) => item.user !== page.user).length;
  Object.assign(find("#others"), { hidden: !others, textContent: `Unsent by someone else who used this device: ${others}. They are sent when that person signs in here again.` });
}

on("outbox", draw);
items().then(draw);
