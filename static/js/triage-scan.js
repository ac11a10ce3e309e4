// Triage's tag field: a scan opens a known patient, and leaves a new one ready for a colour.
import { cardAddress, find, on, tagKey } from "./page.js";
import { knownPatient } from "./roster.js";
import { fill, onScan } from "./scan/fields.js";
import { nearMatch, openCard } from "./scan/patients.js";
import { tagIn } from "./scan/tags.js";
import { isStandIn } from "./core/tag-rules.js";
import { toast } from "./toast.js";
import { wordFor } from "./triage-result.js";

const field = find("#tag");
const hint = find("#tag-hint");

async function showHint() {
  const tag = field.value;
  const known = tagIn(tag) && (await knownPatient(tag));
  const near = tagIn(tag) && !known && (await nearMatch(tag));
  if (field.value === tag) hint.textContent = known ? `Already a patient${known.category ? `: ${wordFor(known.category)}` : ""}` : near ? `Nearly the same as ${near}` : isStandIn(tag) ? "Not a tag: one will be made" : "";
}

/** @param {string} tag @param {string} [replaced] The tag that was waiting for its colour. */
async function take(tag, replaced = "") {
  // At once, since a colour may be tapped before the roster answers.
  fill(field, tag);
  const known = await knownPatient(tag);
  const near = !known && (await nearMatch(tag));
  const dropped = tagIn(replaced) && tagKey(replaced) !== tagKey(tag) && !(await knownPatient(replaced));
  if (dropped) toast(`${replaced} was given no color, and is not recorded.`, { trouble: true });
  // Half-way through the questions, a scan only says whom they are about.
  if (field.value !== tag || !find("#guide").hidden) return;
  if (known && !dropped) openCard(known.tag);
  else if (near) toast(`${tag} is new, but nearly the same as ${near}.`, { action: { label: `Open ${near}`, run: () => location.assign(cardAddress(near)) } });
}

// The keypad edits what is in the field; the others replace it.
onScan(field, (tag, source) => take(tag, source === "keypad" ? "" : field.value));

field.addEventListener("input", showHint);
on("entered", showHint);
on("roster", showHint);

const carried = tagIn(new URLSearchParams(location.hash.slice(1)).get("tag") ?? "");
if (carried) {
  history.replaceState(null, "", location.pathname);
  field.inputMode = "none";
  take(carried);
}
