// An entry in the outbox may have reached the server although its answer never came back.
// So correcting or discarding one has to take back whatever the server kept.
import { uuid } from "../page.js";

/** @typedef {import("../outbox.js").Item} Item */

const WITHDRAW = "entry.withdraw";

/**
 * A refused entry is known not to have been kept.
 * @param {Item} item
 */
export const mayHaveBeenKept = (item) => (!item.error || item.field === "id") && item.command.type !== WITHDRAW;

/**
 * It takes the entry's place in the queue.
 * @param {Item} item
 * @returns {Item}
 */
export function withdrawalOf({ key, format, user, label, command }) {
  const { id, incident } = command;
  const withdrawal = { id: uuid(), type: WITHDRAW, incident, at: new Date().toISOString(), data: { entry: id } };
  return { key, format, user, label: `Take back, if the server has it: ${label}`, command: withdrawal };
}

/**
 * The same entry under a new id, a moment later, so that it outranks what it replaces.
 * @param {Item} item
 * @returns {Omit<Item, "key">}
 */
export function afresh({ key: _key, error: _error, field: _field, ...item }) {
  const at = new Date(Date.parse(item.command.at) + 1).toISOString();
  return { ...item, command: { ...item.command, id: uuid(), at } };
}

/**
 * Whether a refusal is one that `mend` deals with, and so none of the person's concern.
 * @param {Item} item
 * @param {import("../commands.js").Result} result
 */
export function mendsItself({ command }, { status, field }) {
  if (status !== "refused") return false;
  return command.type === WITHDRAW ? field === "entry" || field === "incident" : field === "id";
}

/**
 * A withdrawal that found nothing has done its work. A correction whose id is in use shows that the first was kept.
 * @param {IDBObjectStore} store
 * @param {Item} item
 */
export function mend(store, item) {
  if (item.command.type === WITHDRAW) {
    store.delete(item.key);
    return;
  }
  store.put(withdrawalOf(item));
  store.add(afresh(item));
}
