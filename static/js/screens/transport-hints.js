// On Transport: someone who has no tag, a call sign that may be a staged unit's, and adding to a load.
import { enter, submitted } from "../field-forms.js";
import { nextTag } from "../generated-tags.js";
import { find, findAll } from "../page.js";
import { nearCallSigns } from "../core/tag-rules.js";
import { toast } from "../toast.js";
import { include } from "../transport-scan.js";

/** @type {HTMLFormElement} */
const noTag = find("#no-tag");
/** @type {HTMLInputElement} */
const callSign = find(".check-in [name=unit]");

noTag.addEventListener("submit", async (event) => {
  const { category } = submitted(event);
  const tag = nextTag();
  const word = event.submitter?.getAttribute("aria-label") ?? "";
  if (!(await enter(noTag, { tag, category }, { label: `${tag} ${word}`, category }))) return;
  include(tag, word).scrollIntoView({ block: "nearest" });
  toast(`${tag} is in the load. Write it on them.`);
});

function showNearMatch() {
  const staged = findAll("[form=depart][name=unit]:not([data-bound-for])").map((input) => input.value);
  const near = staged.find((other) => nearCallSigns(callSign.value, other));
  find("#unit-hint").textContent = near ? `Nearly the same as ${near}, which is staged.` : "";
}

callSign.addEventListener("input", showNearMatch);
callSign.form?.addEventListener("reset", () => setTimeout(showNearMatch));

// Whoever is added to a unit that has left goes where it is going.
document.addEventListener("change", ({ target }) => {
  const hospital = target instanceof HTMLInputElement && target.dataset.boundFor;
  if (hospital) find(`[name=hospital][value="${CSS.escape(hospital)}"]`)?.click();
});
