// `data-opens` opens a dialog. `data-close`, or the answer to its form, closes it.
import { on } from "../page.js";

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const dialog = document.getElementById(target.closest("[data-opens]")?.getAttribute("data-opens") ?? "");
  if (dialog instanceof HTMLDialogElement) dialog.showModal();
  target.closest("[data-close]")?.closest("dialog")?.close();
});
on("sent", ({ form }) => form.closest("dialog")?.close());
