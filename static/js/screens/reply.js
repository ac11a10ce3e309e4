// Reply opens the message form with its desk and incident chosen.
const form = document.querySelector("form[data-reply]");

for (const [name, value] of new URLSearchParams(location.search)) {
  const menu = form instanceof HTMLFormElement && form.elements.namedItem(name);
  if (menu instanceof HTMLSelectElement && [...menu.options].some((option) => option.value === value)) {
    menu.value = value;
    menu.dispatchEvent(new Event("input", { bubbles: true }));
    form?.querySelector("textarea")?.focus();
  }
}
