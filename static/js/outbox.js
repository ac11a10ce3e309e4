// Field entries wait here, on disk, until the server has acknowledged them.
import { batchOf, ENDPOINT } from "./commands.js";
import { reportOutage } from "./outage.js";
import { csrfToken, emit, on, page } from "./page.js";
import { shrink, upload } from "./photo-upload.js";
import { position } from "./position.js";
import { withOutbox } from "./store.js";
import { inOneTab } from "./tab-lock.js";
import { afresh, mend, mendsItself, withdrawalOf } from "./offline/withdrawals.js";

/**
 * `category` is the result that the medic was shown. `error` is set once the server has refused the entry.
 * @typedef {{key: number, format: number, user: string, label: string, command: import("./commands.js").Command,
 *   category?: string, photo?: Blob, shrunk?: boolean, error?: string, field?: string}} Item
 */

const FORMAT = 1;
const BATCH = 50;
const RETRY_MS = 3000;
// After a silence the browser's pool holds up to six dead connections, so the first tries give up quickly.
const QUICK_TRIES = 7;
const QUICK_MS = 2500;
const MS_PER_ENTRY = 100;
const PATIENT_MS = 30_000;
// The request itself cannot stand, so sending it again would hold up everything behind it.
const UNREADABLE = [400, 413, 422];

let tries = 0;
let notBefore = 0;
let attempt = new AbortController();
const tabs = new BroadcastChannel("outbox");

/** @returns {Promise<Item[]>} */
export const everyonesItems = () => withOutbox("readonly", (store) => store.getAll());

/** This person's items, oldest first. Anyone else's wait until they sign in again. */
export async function items() {
  return (await everyonesItems()).filter((item) => item.user === page.user);
}

/** @param {import("./commands.js").Command} command @param {string} label @param {{photo?: Blob, category?: string}} [extras] */
export async function enqueue(command, label, extras) {
  await change((store) => store.add({ format: FORMAT, user: page.user, label, command: { ...command, position: position() }, ...extras }));
}

/** @param {Item} item */
export const discard = (item) => change((store) => store.delete(item.key));

/** @param {Item} item */
export const withdraw = (item) => replace(withdrawalOf(item));

/** Undoes `withdraw`, whether or not that has reached the server. @param {Item} item */
export const reenter = (item) =>
  change((store) => {
    const { key, ...withdrawal } = withdrawalOf(item);
    store.put({ ...afresh(item), key });
    store.add(withdrawal);
  });

/** It keeps its place in the queue. @param {Item} item */
export const replace = (item) => change((store) => store.put(item));

/** @param {(store: IDBObjectStore) => void} work */
async function change(work) {
  await withOutbox("readwrite", work);
  tabs.postMessage([]);
  await waiting();
  send();
}

async function waiting() {
  const mine = await items();
  emit("outbox", mine);
  return mine.filter((item) => !item.error && item.format <= FORMAT);
}

const sendEntries = inOneTab("entries", async () => {
  const next = async () => (await waiting()).filter((item) => !item.photo).slice(0, BATCH);
  for (let batch = await next(); batch.length; batch = await next()) await post(batch);
});

// Photos have their own lane, so that a large one never holds up other entries.
const sendPhotos = inOneTab("photos", async () => {
  for (const item of await items()) if (item.photo && !item.shrunk) await keepShrunk(item.key, await shrink(item.photo));
  for (const item of await items()) {
    if (item.error) continue;
    // A photo does wait for older entries: one of them may declare its incident.
    if (!item.photo || !item.shrunk) return;
    await settle([item], [await upload(item.command, item.photo)]);
    await waiting();
  }
});

async function send() {
  if (performance.now() < notBefore) return;
  sendPhotos();
  await sendEntries();
  sendPhotos();
}

/** The first copy stored stays, so that every try sends the same bytes. @param {number} key @param {Blob} photo */
function keepShrunk(key, photo) {
  return withOutbox("readwrite", (store) => {
    const stored = store.get(key);
    stored.onsuccess = () => stored.result && !stored.result.shrunk && store.put({ ...stored.result, photo, shrunk: true });
  });
}

/** @param {Item[]} batch */
async function post(batch) {
  const thisAttempt = (attempt = new AbortController());
  setTimeout(() => thisAttempt.abort(), tries++ < QUICK_TRIES ? QUICK_MS + MS_PER_ENTRY * batch.length : PATIENT_MS);
  const response = await fetch(ENDPOINT, {
    method: "POST",
    headers: { "Content-Type": "application/json", "X-CSRFToken": csrfToken() },
    body: batchOf(batch.map((item) => item.command)),
    signal: attempt.signal,
  });
  // A captive portal's page is not JSON, and so is never taken for an answer.
  const { results, detail } = await response.json();
  tries = 0;
  if (response.status === 429) notBefore = performance.now() + 1000 * Math.min(60, Number(response.headers.get("Retry-After")));
  reportOutage(response.status === 503 ? detail : "");
  if (response.ok) await settle(batch, results);
  else if (!UNREADABLE.includes(response.status)) throw new Error(`HTTP ${response.status}`);
  else if (batch.length === 1) await settle(batch, [{ id: batch[0].command.id, status: "refused", error: detail }]);
  else for (const item of batch) await post([item]);
}

/** @param {Item[]} batch @param {import("./commands.js").Result[]} results */
async function settle(batch, results) {
  if (batch.some((item, index) => results[index].id !== item.command.id)) throw new Error("Not this batch's answer");
  await withOutbox("readwrite", (store) => {
    batch.forEach((item, index) => {
      const { status, error, field } = results[index];
      const stored = store.get(item.key);
      stored.onsuccess = () => {
        // Corrected or discarded while it was on its way.
        if (JSON.stringify(stored.result?.command) !== JSON.stringify(item.command)) return;
        if (mendsItself(item, results[index])) mend(store, stored.result);
        else if (status === "refused") store.put({ ...stored.result, error, field });
        else store.delete(item.key);
      };
    });
  });
  const answers = batch.map((item, index) => ({ item, result: results[index] })).filter(({ item, result }) => !mendsItself(item, result));
  for (const answer of answers) emit("answered", answer);
  tabs.postMessage(answers);
}

tabs.onmessage = ({ data: answers }) => {
  for (const answer of answers) if (answer.item.user === page.user) emit("answered", answer);
  waiting();
};
waiting().then(send);
setInterval(send, RETRY_MS);
on("connected", () => {
  // A request from before the link returned is not worth waiting for.
  if (tries > QUICK_TRIES) attempt.abort();
  tries = 0;
  send();
});
