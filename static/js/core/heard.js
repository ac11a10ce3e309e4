// Some alerts sound on many devices at once. Silencing one here leaves it sounding on the others.

const KEY = "heard-alerts";
const MOST_KEPT = 200;

/** @returns {string[]} */
function heardKeys() {
  try {
    const keys = JSON.parse(sessionStorage.getItem(KEY) ?? "[]");
    return Array.isArray(keys) ? keys : [];
  } catch {
    return [];
  }
}

function sayIfMore() {
  const [area, hint] = ["#alerts", "#more-alerts"].map((selector) => document.querySelector(selector));
  const last = [...(area?.querySelectorAll(".alert") ?? [])].filter((alert) => alert.clientHeight).at(-1);
  const below = area && last && last.getBoundingClientRect().top > area.getBoundingClientRect().bottom - 40;
  hint?.toggleAttribute("hidden", !below);
}

function mark() {
  const alerts = [...document.querySelectorAll("[data-sounds]")];
  const heard = heardKeys();
  for (const alert of alerts) alert.toggleAttribute("data-heard", heard.includes(alert.getAttribute("data-sounds") ?? ""));

  sayIfMore();

  // On Triage the alerts wait behind a bell, so that the colors never move under a finger.
  const bell = document.querySelector("#show-alerts");
  const any = Boolean(document.querySelector("#alerts .alert"));
  bell?.toggleAttribute("hidden", !any);
  if (!any) bell?.setAttribute("aria-expanded", "false");
}

/** @param {Element} control */
function hear(control) {
  const key = control.closest("[data-sounds]")?.getAttribute("data-sounds");
  if (key) sessionStorage.setItem(KEY, JSON.stringify([...heardKeys(), key].slice(-MOST_KEPT)));
  mark();
}

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const button = target.closest("button[data-hear]");
  if (button) hear(button);
  const bell = target.closest("#show-alerts");
  bell?.setAttribute("aria-expanded", String(bell.getAttribute("aria-expanded") !== "true"));
});
// An answer may wait in the outbox, and its alert need not sound meanwhile.
document.addEventListener("submit", ({ target }) => {
  if (target instanceof Element && target.matches("[data-hear]")) hear(target);
});
document.addEventListener("mci:panel", mark);
document.querySelector("#alerts")?.addEventListener("scroll", sayIfMore);
addEventListener("resize", sayIfMore);
mark();
