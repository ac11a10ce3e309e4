// The emergency department's door: a scan confirms someone expected, and a colour enters anyone else.
import { makeCommand } from "./commands.js";
import { enter, offerUndo, submitted } from "./field-forms.js";
import { nextTag } from "./generated-tags.js";
import { enqueue } from "./outbox.js";
import { find, findAll, on, tagKey } from "./page.js";
import { keepIncident } from "./screens/door-incident.js";
import { isSecondWearer, isStandIn, nearlyTheSame } from "./core/tag-rules.js";

const panel = find("#panel-door");

/** @param {string} text */
function say(text) {
  find("#door-result").textContent = text;
}

/** The incident of the inbound patient who wears this tag. @param {string} tag */
function expectedFrom(tag) {
  const row = findAll("[data-tags]").find((each) => each.dataset.tags.split("\n").map(tagKey).includes(tagKey(tag)));
  return row?.closest("[data-of]").dataset.of;
}

/** The incident of someone who has been here already. @param {string} tag */
function seenBefore(tag) {
  return findAll("[data-here]").find((each) => tagKey(each.dataset.here) === tagKey(tag))?.dataset.of;
}

/** The second of two people who wear one tag is listed as 001-B. @param {string} tag */
function asExpected(tag) {
  const listed = findAll("[data-tags]").flatMap((each) => each.dataset.tags.split("\n"));
  return expectedFrom(tag) ? tag : (listed.find((other) => isSecondWearer(other, tag)) ?? tag);
}

/** @param {string} scanned */
async function confirm(scanned) {
  const tag = asExpected(scanned);
  const incident = expectedFrom(tag);
  const near = findAll("[data-tags]").flatMap((each) => each.dataset.tags.split("\n")).find((other) => nearlyTheSame(tag, other));
  if (!incident && near) return say(`${tag} was not expected, but ${near} is. Check the tag, or tap a color to enter them as someone else.`);
  if (!incident && seenBefore(tag)) return say(`${tag} has been here already. If they have come back, tap a color.`);
  if (!incident && find("[data-match]")) return say(`${tag} was not expected. Tap Match in their row, or a color.`);
  if (!incident) return say(`${tag} was not expected. Check the tag, then tap a color to enter them.`);
  const command = makeCommand("patient.arrive", { tag, hospital: find("[name=hospital]", panel).value }, incident);
  // Before the wait, or a colour tapped for the next person would be given to this one.
  find("#door-tag").value = "";
  say(`${tag} has arrived.`);
  await enqueue(command, `${tag} arrived`).catch((error) => {
    say(`${tag} was not saved: this device's storage is full or blocked. Write it down.`);
    throw error;
  });
  offerUndo(command, `${tag} arrived`);
}

panel.addEventListener("mci:scan", (/** @type {CustomEvent} */ event) => {
  if (expectedFrom(asExpected(event.detail.tag))) event.preventDefault();
  confirm(event.detail.tag);
});
// Enter would otherwise press the first colour.
panel.addEventListener("keydown", (/** @type {any} */ event) => {
  if (event.key !== "Enter" || event.target.name !== "tag") return;
  event.preventDefault();
  if (event.target.value.trim()) confirm(event.target.value.trim());
});

panel.addEventListener("submit", async (/** @type {SubmitEvent} */ event) => {
  const form = /** @type {any} */ (event.target);
  const { incident, tag: given, ...data } = submitted(event);
  const tagged = given?.trim() && (expectedFrom(given) || !isStandIn(given));
  const tag = tagged ? asExpected(given.trim()) : nextTag();
  const label = `${tag} arrived`;
  const from = expectedFrom(tag) ?? seenBefore(tag) ?? incident;
  // Before the wait, so that a second walk-in cannot take this one's tag.
  form.elements.tag.value = "";
  const command = from
    ? await enter(form, { ...data, tag, ...(tagged && !expectedFrom(tag) && { unexpected: true }) }, { incident: from, label })
    : await enter(form, { ...data, tag }, { type: "casualty.record", label });
  if (!command) return void (form.elements.tag.value = given ?? "");
  // The next person through the door is from the same incident.
  keepIncident();
  say(`${tagged ? `${tag} has arrived.` : `Entered as ${tag}. Write it on their wristband.`}${from ? "" : " Dispatch is told."}`);
  offerUndo(command, label, from ? "entry.void" : "casualty.remove");
});

keepIncident();
on("panel", keepIncident);
