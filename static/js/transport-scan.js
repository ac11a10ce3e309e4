// On Transport a scan puts the patient in the load: ticked in the queue, or in a row of their own.
import { element, find, findAll, on, tagKey } from "./page.js";
import { knownPatient, patients } from "./roster.js";
import { fill, onScan } from "./scan/fields.js";
import { nearMatch } from "./scan/patients.js";
import { tagIn } from "./scan/tags.js";
import { isSecondWearer, isStandIn } from "./core/tag-rules.js";
import { toast } from "./toast.js";

const field = find("[data-scan=main]");
const added = find("#scanned-patients");

/** The first box on show for this tag. @param {string} tag */
function boxFor(tag) {
  return findAll("[form=depart][type=checkbox][name='tags[]']").find((box) => tagKey(box.value) === tagKey(tag) && box.offsetParent);
}

/** @param {string} tag @param {string} remark */
function addRow(tag, remark) {
  const box = element("input", { type: "checkbox", name: "tags[]", value: tag });
  box.setAttribute("form", "depart");
  const words = [element("strong", { className: "tag grow" }, tag), element("span", { className: "quiet" }, remark)];
  added.append(element("li", {}, element("label", { className: "row pick" }, box, ...words)));
  return box;
}

/** @param {HTMLInputElement} box */
function tick(box) {
  box.checked = true;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Ticks a patient, even one who is further down the queue than is shown. @param {string} tag */
export function include(tag, remark = "") {
  const box = boxFor(tag) ?? addRow(tag, remark);
  tick(box);
  return box;
}

/** @param {string} scanned */
async function load(scanned) {
  const first = await knownPatient(scanned);
  const second = first?.status !== "on_scene" && (await patients()).find((line) => line.status === "on_scene" && isSecondWearer(line.tag, scanned));
  const known = second || first;
  if (!known && isStandIn(scanned)) return void toast(`“${scanned}” is not a tag. Under No tag, tap their color.`, { trouble: true });
  const near = !known && (await nearMatch(scanned));
  const tag = known?.tag ?? scanned;
  const doubt = near ? `nearly the same as ${near}` : known?.category === "deceased" ? "recorded as dead" : known && known.status !== "on_scene" ? "recorded as gone" : "";
  const box = boxFor(tag) ?? addRow(tag, doubt || (known ? "" : "new tag"));
  tick(box);
  box.scrollIntoView({ block: "nearest" });
  toast(doubt ? `${tag} is in the load, but is ${doubt}.` : `${tag} is in the load.`, { trouble: Boolean(doubt) });
}

/** A patient who has since reached the queue is ticked there instead. */
function dropDoubles() {
  for (const own of findAll("input", added)) {
    const listed = boxFor(own.value);
    if (!listed || listed === own) continue;
    own.closest("li").remove();
    if (own.checked) tick(listed);
  }
}

onScan(field, (tag, source) => {
  if (source === "keypad") fill(field, "");
  load(tag);
});

// Enter would otherwise send the load.
field.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  const tag = tagIn(field.value);
  if (!tag) return;
  fill(field, "");
  load(tag);
});

on("panel", dropDoubles);
on("listed", dropDoubles);
on("entered", ({ form }) => form === field.form && added.replaceChildren());
