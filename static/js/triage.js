// The Triage screen: tag, colour, next; or one question at a time.
import "./counts.js";
import { enter, submitted } from "./field-forms.js";
import { nextTag } from "./generated-tags.js";
import { element, find, findAll } from "./page.js";
import { walk } from "./protocol.js";
import { fill } from "./scan/fields.js";
import { isStandIn } from "./core/tag-rules.js";
import { showResult, wordFor } from "./triage-result.js";
import "./triage-scan.js";

const form = find("#triage");
const tag = find("#tag");
const guide = find("#guide");
/** @type {import("./protocol.js").Algorithms} */
const algorithms = JSON.parse(find("#algorithms").textContent);

const CHILD_BY_START = "A child who has a pulse but is not breathing gets 5 rescue breaths before you answer.";
let protocol = "";
/** @type {[string, any][]} */
let answers = [];
/** The findings whose switch is on. @type {Record<string, any>} */
let switched = {};
let saving = false;

/** @param {Record<string, any>} data @param {string} category */
async function finish(data, category) {
  if (saving) return;
  saving = true;
  if (isStandIn(data.tag ?? "")) data.tag = nextTag();
  if (form.elements.child.checked) data.child = true;
  // Focus first: iPad Safari brings the keyboard back only during the tap itself.
  tag.focus();
  const command = await enter(form, { ...data, on_scene: true }, { label: `${data.tag} ${wordFor(category)}`, category });
  saving = false;
  if (!command) return void answers.pop();
  showGuide("");
  const how = [data.child && "Child", data.protocol && `by ${algorithms.protocols[data.protocol].name}`].filter(Boolean).join(", ");
  showResult({ entry: command.id, data, category, how });
}

/** @param {string} name */
function showGuide(name) {
  protocol = name;
  answers = [];
  switched = {};
  guide.hidden = !name;
  find("#choices").hidden = Boolean(name);
  if (name) ask();
}

function ask() {
  const { name, hint, switches = [] } = algorithms.protocols[protocol];
  const offered = switches.filter(({ after }) => !after || after in switched);
  const on = offered.filter(({ finding }) => finding in switched).map((option) => [option.finding, option.is]);
  const findings = Object.fromEntries([...on, ...answers]);
  const { category, question } = walk(algorithms, protocol, findings);
  if (category) {
    if (form.reportValidity()) finish({ tag: tag.value, protocol, findings }, category);
    else answers.pop();
  } else if (question) {
    find("[data-slot=name]").textContent = `${name} · question ${answers.length + 1}`;
    find("[data-slot=question]").textContent = question.ask;
    find("[data-slot=prompt]").textContent = [question.prompt, answers.length ? "" : hint, form.elements.child.checked && protocol === "start" ? CHILD_BY_START : ""].join(" ").trim();
    // "Yes" stays on the left throughout, whichever answer is the worse.
    const choices = question.answers.toSorted((a, b) => Number(b.say === "Yes") - Number(a.say === "Yes"));
    find("[data-slot=answers]").replaceChildren(...choices.map(answerButton));
    find("[data-slot=switches]").replaceChildren(...offered.map(switchBox));
    find("[data-slot=question]").focus();
  }
}

/** @param {import("./protocol.js").Answer} answer */
function answerButton({ say, when: [test] }) {
  const onclick = () => {
    answers.push([test.finding, test.is]);
    ask();
  };
  return element("button", { type: "button", onclick }, say);
}

/** @param {import("./protocol.js").Switch} option */
function switchBox({ say, finding, is }) {
  const onchange = () => {
    if (finding in switched) delete switched[finding];
    else switched[finding] = is;
    ask();
  };
  const box = element("input", { type: "checkbox", checked: finding in switched, onchange });
  return element("label", { className: "check" }, box, say);
}

form.addEventListener("submit", (/** @type {SubmitEvent} */ event) => {
  const data = submitted(event);
  finish(data, data.category);
});

// Enter after a typed tag would otherwise press the first colour.
tag.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  if (matchMedia("(pointer: coarse)").matches) tag.blur();
});

for (const button of findAll("[data-protocol]")) {
  button.addEventListener("click", () => {
    // START gives a child who is not breathing no rescue breaths.
    const jump = button.dataset.protocol === "start" && form.elements.child.checked && "jumpstart" in algorithms.protocols;
    showGuide(jump ? "jumpstart" : button.dataset.protocol);
  });
}
find("[data-back]").addEventListener("click", () => (answers.pop() ? ask() : showGuide("")));
find("[data-no-tag]").addEventListener("click", () => {
  fill(tag, nextTag());
});
