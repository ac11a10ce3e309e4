// Opens the field screens without the server. It never touches the API: entries are the outbox's job.
// The server puts `const RELEASE = {version, blank, files}` in front of this file.

const FILES = `mci-files-${RELEASE.version}`;
// Screens with nobody on them, which outlive an expired sign-in; and screens that name patients, which do not.
const SHELLS = "mci-shells";
const PAGES = "mci-pages";
const SCREENS = ["", "triage/", "treatment/", "transport/", "more/", "messages/", "patients/", "patient/"];
const GENERAL = ["/incidents/", "/outbox/", "/offline/"];
const SCREEN_ADDRESS = /^\/incidents\/([0-9a-f-]{36})\/(.*)$/;

const PATIENCE_MS = 2500;
const TRUST_SILENCE_MS = 10_000;
const MINUTE = 60_000;
const REFRESH_MS = { [PAGES]: 10 * MINUTE, [SHELLS]: 12 * 60 * MINUTE };
const FORGET_MS = 3 * 24 * 60 * MINUTE;

let silentAt = 0;
// Raised on sign-out, so that a page still on its way is not stored afterwards.
let generation = 0;
let keeping = Promise.resolve();

// Taking over disturbs no open page: each asks for files under its own version's addresses.
self.addEventListener("install", (event) => event.waitUntil(keepFiles((file) => !file.endsWith(".wasm")).then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  const { link, keep, forget } = event.data;
  if (link !== undefined) silentAt = link ? 0 : Date.now();
  if (forget) {
    generation++;
    event.waitUntil(Promise.all(forget.map((name) => caches.delete(name))));
  }
  if (keep) {
    const asked = generation;
    keeping = keeping.then(() => keepScreens(keep.incident, asked)).then(() => event.source?.postMessage("kept"), () => {});
    event.waitUntil(keeping);
  }
});

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname, origin } = new URL(request.url);
  if (request.method !== "GET" || origin !== location.origin) return;
  if (pathname.startsWith("/static/")) event.respondWith(caches.match(pathname, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  else if (request.mode === "navigate") event.respondWith(navigate(request, pathname));
});

async function navigate(request, path) {
  const kept = await keptScreen(path);
  const patience = Date.now() - silentAt < TRUST_SILENCE_MS ? 300 : PATIENCE_MS;
  const fresh = fetch(request);
  try {
    // A report may take long to make, so only a screen with a kept copy gives up early.
    const response = await (kept || patience < PATIENCE_MS ? Promise.race([fresh, failAfter(kept ? patience : 2 * PATIENCE_MS)]) : fresh);
    const unavailable = response.status >= 500 || response.status === 429 || (response.status === 404 && kept && (await declaredHere(path)));
    return unavailable && kept ? kept : response;
  } catch {
    return kept ?? (await keptCopy("/offline/")) ?? Response.error();
  }
}

function failAfter(ms) {
  return new Promise((_, reject) => setTimeout(reject, ms));
}

async function keptScreen(path) {
  if (path === "/") return (await caches.has(SHELLS)) ? Response.redirect(await latestIncident()) : undefined;
  const [, incident, screen] = path.match(SCREEN_ADDRESS) ?? [];
  if (!incident) return keptCopy(path);
  return (await keptCopy(path)) ?? keptCopy(`/incidents/${RELEASE.blank}/${screen}`, incident);
}

async function latestIncident() {
  const last = await caches.match("/last-screen");
  return last ? last.text() : "/incidents/";
}

/** Marked as a copy, so that the page says how old it is. */
async function keptCopy(path, incident) {
  const kept = await caches.match(path, { ignoreVary: true });
  if (!kept) return undefined;
  let html = (await kept.text()).replace("<body ", `<body data-kept-at="${kept.headers.get("Kept-At")}" ${incident ? "data-blank " : ""}`);
  if (incident) html = html.replaceAll(RELEASE.blank, incident);
  return new Response(html, { headers: kept.headers });
}

/** Whether the server only lacks this incident because its declaration is still in the outbox. */
async function declaredHere(path) {
  const done = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));
  const opening = indexedDB.open("mci");
  opening.onupgradeneeded = () => opening.transaction.abort();
  const database = await done(opening);
  const items = await done(database.transaction("outbox").objectStore("outbox").getAll()).finally(() => database.close());
  return items.some(({ command }) => command.type === "incident.declare" && path.includes(command.incident));
}

async function keepFiles(wanted) {
  const cache = await caches.open(FILES);
  const have = new Set((await cache.keys()).map(({ url }) => new URL(url).pathname));
  await cache.addAll(RELEASE.files.filter((file) => wanted(file) && !have.has(file)));
}

async function keepScreens(incident, asked) {
  const screensOf = (id) => SCREENS.map((screen) => `/incidents/${id}/${screen}`);
  if (incident) {
    if (asked === generation) await (await caches.open(SHELLS)).put("/last-screen", new Response(`/incidents/${incident}/`));
    for (const path of screensOf(incident)) await keepPage(PAGES, path, asked);
  }
  for (const path of [...GENERAL, ...screensOf(RELEASE.blank)]) await keepPage(SHELLS, path, asked);
  await keepFiles(() => true);
  await dropTheOld();
}

async function keepPage(name, path, asked) {
  const old = await caches.match(path, { ignoreVary: true });
  const refresh = REFRESH_MS[path === "/incidents/" ? PAGES : name];
  if (old?.headers.get("Kept-Version") === RELEASE.version && Math.abs(Date.now() - old.headers.get("Kept-At")) < refresh) return;
  const keptAt = Date.now();
  const response = await fetch(path, { redirect: "manual", signal: AbortSignal.timeout(30_000) });
  const html = await response.text();
  // A page of a newer release is left to that release's worker, which has its files.
  if (!response.ok || asked !== generation || !html.includes(RELEASE.version)) return;
  const headers = { "Kept-At": keptAt, "Kept-Version": RELEASE.version };
  for (const header of ["Content-Type", "Content-Security-Policy"]) headers[header] = response.headers.get(header);
  await (await caches.open(name)).put(path, new Response(html, { headers }));
}

/** A release's files stay for as long as a kept page names them. */
async function dropTheOld() {
  const needed = new Set([FILES]);
  for (const name of [PAGES, SHELLS]) {
    if (!(await caches.has(name))) continue;
    const cache = await caches.open(name);
    for (const request of await cache.keys()) {
      const { headers } = await cache.match(request);
      if (name === PAGES && Date.now() - headers.get("Kept-At") > FORGET_MS) await cache.delete(request);
      else needed.add(`mci-files-${headers.get("Kept-Version")}`);
    }
  }
  const releases = (await caches.keys()).filter((name) => name.startsWith("mci-files-"));
  // The release before this one may still be open in a tab, and a later one may be installing.
  for (const name of releases.slice(0, Math.max(0, releases.indexOf(FILES) - 1))) if (!needed.has(name)) await caches.delete(name);
}
