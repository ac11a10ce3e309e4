// An alert's "Elsewhere" leads here, to choose another hospital.
if (new URLSearchParams(location.search).has("reroute")) {
  const choice = document.querySelector("[data-reroute]");
  choice?.setAttribute("open", "");
  choice?.querySelector("select")?.focus();
}
