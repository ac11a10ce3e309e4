// Counts before tags, and a group of walking wounded in one step.
import { showError } from "./commands.js";
import { enter, submitted } from "./field-forms.js";
import { nextTag } from "./generated-tags.js";
import { element, find, findAll, on, page } from "./page.js";
import { toast } from "./toast.js";
import { undo } from "./triage-result.js";

const walking = find("#walking form");
const KEY = `walking/${page.user}/${page.incident}`;

/** Kept over a reload, since writing them all on tape takes a while. @returns {{entry: string, tags: string[]}[]} */
const groups = () => JSON.parse(sessionStorage.getItem(KEY) ?? "[]");

/** @param {ReturnType<typeof groups>} kept */
function showGroups(kept) {
  find("#walking-groups").replaceChildren(...kept.map(groupList));
  sessionStorage.setItem(KEY, JSON.stringify(kept));
}

/** @param {string} entry */
function forget(entry) {
  showGroups(groups().filter((group) => group.entry !== entry));
}

/** @param {{entry: string, tags: string[]}} group */
function groupList({ entry, tags }) {
  const takeBack = async () => (await undo(entry, `${tags.length} walking wounded`)) && forget(entry);
  return element(
    "section",
    { className: "stack" },
    element("p", { className: "notice" }, "Write one on each person's tape."),
    element("ol", { className: "tape" }, ...tags.map((tag) => element("li", { className: "tag" }, tag))),
    element(
      "div",
      { className: "spread" },
      element("button", { type: "button", onclick: takeBack }, "Undo group"),
      element("button", { type: "button", onclick: () => forget(entry) }, "All written"),
    ),
  );
}

walking.addEventListener("submit", async (/** @type {SubmitEvent} */ event) => {
  const tags = Array.from({ length: Number(submitted(event).people) }, nextTag);
  // Cleared at once, so that a double tap cannot enter the group twice.
  walking.reset();
  const command = await enter(walking, { tags }, { label: `${tags.length} walking wounded` });
  if (command) showGroups([{ entry: command.id, tags }, ...groups()]);
});
on("answered", ({ item, result }) => result.status === "refused" && forget(item.command.id));

for (const form of findAll("#counts form")) {
  form.addEventListener("submit", async (/** @type {SubmitEvent} */ event) => {
    const figures = Object.entries(submitted(event)).map(([name, value]) => [name, Number(value)]);
    const data = Object.fromEntries(figures);
    // Checked here too: without a signal, the server's refusal would come long after the numbers were gone.
    if (!figures.length) return showError(form, "Give a number for at least one color.");
    if (data.returned > data.issued) return showError(form, `This is more than the ${data.issued} issued.`, "returned");
    const label = `${form.dataset.label}: ${figures.map(([name, number]) => `${name} ${number}`).join(", ")}`;
    if (await enter(form, { ...data, group: find("#count-group")?.value || undefined }, { label })) toast(label);
  });
}

showGroups(groups());
find("#walking").open ||= groups().length > 0;
