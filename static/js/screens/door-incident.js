// Which incident a walk-in is entered for. A second declaration never changes it, and a page load does not forget it.
const CHOSEN = `door-incident ${location.pathname}`;
let chosenHere = false;

const menu = () => /** @type {HTMLSelectElement} */ (document.getElementById("door-from"));

/** It starts with the first on the list, and gives up a drill, or "No incident yet", when a real one is declared. */
export function keepIncident() {
  const options = [...menu().options];
  const newest = options[0];
  const [chosen, since] = (localStorage.getItem(CHOSEN) ?? "").split(" ");
  const kept = options.find((option) => option.value === chosen);
  const stands = kept && ("running" in kept.dataset || (chosenHere && since === newest?.value));
  menu().value = (stands ? kept : newest)?.value ?? "";
  remember();
}

function remember() {
  localStorage.setItem(CHOSEN, `${menu().value} ${menu().options[0]?.value}`);
}

document.addEventListener("change", ({ target }) => {
  if (target !== menu()) return;
  chosenHere = true;
  remember();
});
