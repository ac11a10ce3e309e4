// The Transport screen: a unit, its patients and a hospital make one load.
import { dataOf, makeCommand, showError } from "./commands.js";
import { enter, submitted } from "./field-forms.js";
import { link } from "./live.js";
import { enqueue } from "./outbox.js";
import { find, findAll, on, page } from "./page.js";
import { toast } from "./toast.js";
import "./screens/transport-hints.js";
import { include } from "./transport-scan.js";

const form = find("#depart");
const warnings = find("#load-warnings");
let checked = "";

const chosen = () => dataOf(/** @type {any} */ (new FormData(form)));
/** The hospitals that the ticked patients were advised. */
const advised = () => [...new Set(findAll("[name='tags[]']:checked").map((box) => box.dataset.advised).filter(Boolean))];

/** @param {Record<string, any>} load */
function missingFrom({ unit, tags, counts, hospital }) {
  return [!unit && "a unit", !tags && !Object.values(counts ?? {}).some(Number) && "patients", !hospital && "a hospital"].filter(Boolean).join(", ");
}

/** @param {Record<string, any>} load */
function describe({ unit, tags = [], counts = {} }) {
  const counted = Object.values(counts).reduce((sum, number) => sum + Number(number), 0);
  const who = [tags.length > 4 ? `${tags.length} patients` : tags.join(", "), counted && `${counted} by count`].filter(Boolean).join(" and ");
  return `${unit} with ${who} to ${find("[name=hospital]:checked").dataset.label}`;
}

function summarise() {
  const load = chosen();
  find("#load-summary").textContent = missingFrom(load) ? `Choose ${missingFrom(load)}.` : describe(load);
  find("#why").hidden = !load.hospital || advised().every((slug) => slug === load.hospital);
  find("#attendant").hidden = !find("[name=unit][data-kind=bus]:checked");
  find("#reserve").hidden = !(load.tags && load.hospital);
  check(load);
}

/** The server holds the rules, so without a signal its warnings come only after the load has synced. @param {Record<string, any>} load */
async function check(load) {
  const query = new URLSearchParams({ unit: load.unit, hospital: load.hospital, attendant: String("attendant" in load), authorised_by: String("authorised_by" in load) });
  for (const tag of load.tags ?? []) query.append("tags", tag);
  const asking = missingFrom(load) || !link.connected ? "" : `${query}#${page.seq}`;
  if (asking === checked) return;
  checked = asking;
  const answer = asking && (await fetch(`/api/v1/incidents/${page.incident}/load-check?${query}`).then((response) => response.json(), () => {}));
  if (asking !== checked) return;
  warnings.textContent = answer?.warnings?.join(" ") ?? "";
  const authorised = find("#authorised");
  if (authorised) authorised.hidden = !authorised.value && !warnings.textContent?.includes("authorization");
}

/** @param {HTMLFormElement} advice */
function take(advice) {
  form.reset();
  for (const input of findAll("[form=depart][type=radio]")) {
    input.checked = input.edited = input.value === advice.dataset[input.name];
    if (input.checked && innerWidth >= 800) input.scrollIntoView({ block: "nearest" });
  }
  for (const tag of new FormData(advice).getAll("tags[]")) include(String(tag)).dataset.advised = advice.dataset.hospital;
  summarise();
}

form.addEventListener("submit", async (/** @type {SubmitEvent} */ event) => {
  const load = submitted(event);
  if (missingFrom(load)) return showError(form, `Not sent. Choose ${missingFrom(load)}.`);
  if (!form.reportValidity()) return;
  const label = describe(load);
  const command = await enter(form, { ...load, advised: advised() }, { label });
  const run = () => enqueue(makeCommand("trip.undo", { trip: command?.id }), `Undo ${label}`);
  if (command) toast(`Sent ${label}.`, { action: { label: "Undo", run } });
});

find("#reserve").addEventListener("click", () => {
  const { tags, hospital } = chosen();
  enqueue(makeCommand("destination.assign", { tags, hospital }), `Reserving for ${tags.join(", ")}`);
});
document.addEventListener("click", ({ target }) => {
  const button = /** @type {any} */ (target).closest("[data-take-advice]");
  if (button) take(button.form);
});
on("answered", ({ item, result }) => item.command.type === "destination.assign" && result.summary && toast(result.summary));
document.addEventListener("input", summarise);
for (const change of ["panel", "listed", "entered"]) on(change, summarise);
summarise();
