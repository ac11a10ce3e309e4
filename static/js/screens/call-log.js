// Every button on an enquiry reloads the page, so what is typed in "Log a call" is carried over until it is logged.
const form = document.querySelector("form#log-call");
const DRAFT = `call-draft ${location.pathname}`;
const FIELDS = ["key", "text", "caller", "relationship", "phone"];

if (form instanceof HTMLFormElement) {
  /** @param {string} name */
  const field = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
  /** @type {Record<string, string> | null} */
  const draft = JSON.parse(sessionStorage.getItem(DRAFT) ?? "null");
  sessionStorage.removeItem(DRAFT);
  if (draft && !document.getElementById(`call-${draft.key}`)) {
    for (const name of FIELDS) field(name).value = draft[name] ?? "";
  }

  document.addEventListener("submit", ({ target }) => {
    if (!(target instanceof Element && target.closest("main"))) return;
    sessionStorage.setItem(DRAFT, JSON.stringify(Object.fromEntries(FIELDS.map((name) => [name, field(name).value]))));
  });
}
