// The browser's storage, as package library sees it: bytes by key.
import { openDB } from "idb";

const table = "models";
const rescuePrefix = "leash-unsaved-";
// Some browsers neither open a database nor refuse to.
const patienceMilliseconds = 10_000;

/** @type {Promise<import("idb").IDBPDatabase> | undefined} */
let connection;

/** @returns {Promise<import("idb").IDBPDatabase>} */
function connect() {
  const forget = () => void (connection = undefined);
  connection ??= new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("IndexedDB did not answer")), patienceMilliseconds);
    // With no version named, a database that a later release has upgraded still opens.
    openDB("leash", undefined, {
      upgrade: (db) => db.createObjectStore(table),
      blocking() {
        void connection?.then((db) => db.close());
        forget();
      },
      terminated: forget,
    }).then(resolve, reject);
  });
  connection.catch(forget);
  return connection;
}

/**
 * @param {unknown} value
 * @returns {Uint8Array | null} null for no record, and a damaged one for what is not bytes
 */
function bytes(value) {
  if (value === undefined) return null;
  return value instanceof Uint8Array && value.length > 0 ? value : Uint8Array.of(0);
}

/** @returns {Promise<[string, Uint8Array | null][]>} */
export async function all() {
  const { store } = (await connect()).transaction(table);
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return keys.map((key, i) => [String(key), bytes(values[i] ?? null)]);
}

/**
 * @param {string} key
 * @returns {Promise<Uint8Array | null>}
 */
export async function get(key) {
  return bytes(await (await connect()).get(table, key));
}

/**
 * Replaces a record, in one transaction, if it is still `old`. Null stands for no record.
 * @param {string} key
 * @param {Uint8Array | null} old
 * @param {Uint8Array | null} replacement
 * @returns {Promise<boolean>}
 */
export async function swap(key, old, replacement) {
  const { store, done } = (await connect()).transaction(table, "readwrite");
  const write = async () => {
    const held = bytes(await store.get(key));
    if (held && old ? indexedDB.cmp(held, old) !== 0 : held !== old) return false;
    await (replacement ? store.put(replacement, key) : store.delete(key));
    return true;
  };
  const [swapped] = await Promise.all([write(), done]);
  return swapped;
}

// A closing tab cannot wait for IndexedDB, so it leaves its unsaved drafts in localStorage.
const ownNote = rescuePrefix + Math.random().toString(36).slice(2);
/** @type {string[]} notes whose drafts this tab now holds */
let adopted = [];

/** @param {(note: string) => boolean} adopt is offered each note that was left */
export function readNotes(adopt) {
  try {
    adopted = Object.keys(localStorage).filter((key) => key.startsWith(rescuePrefix) && adopt(localStorage[key]));
  } catch {
    // Where localStorage is blocked, nothing was left in it.
  }
}

/**
 * @param {string} note all that this tab has not saved, or ""
 * @returns {boolean} whether the note could be left
 */
export function leaveNote(note) {
  try {
    if (note) localStorage.setItem(ownNote, note);
    else localStorage.removeItem(ownNote);
    for (const key of adopted.splice(0)) localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}

/** @returns {Promise<boolean>} whether the browser promises not to erase the library by itself */
export async function persist() {
  // Pages served without TLS have no navigator.storage.
  if (!navigator.storage?.persist) return false;
  return (await navigator.storage.persisted()) || navigator.storage.persist();
}

// localStorage is written at once, so this outlasts a tab that runs out of memory.
const unfinishedKey = "leash-unfinished";
// Enough for the tabs of one crashed browser.
const mostUnfinished = 8;

/** @returns {string[]} */
function unfinished() {
  try {
    return localStorage.getItem(unfinishedKey)?.split(" ") ?? [];
  } catch {
    return [];
  }
}

/** @param {string} digest of a scenario's text */
export const isUnfinished = (digest) => unfinished().includes(digest);

/**
 * @param {string} digest of a scenario's text
 * @param {boolean} begun whether long work on it has begun, or else ended
 */
export function setUnfinished(digest, begun) {
  const others = unfinished().filter((other) => other !== digest);
  const digests = begun ? [digest, ...others].slice(0, mostUnfinished) : others;
  try {
    if (digests.length > 0) localStorage.setItem(unfinishedKey, digests.join(" "));
    else localStorage.removeItem(unfinishedKey);
  } catch {
    // With storage blocked no model is kept either, so none is solved again by itself.
  }
}
