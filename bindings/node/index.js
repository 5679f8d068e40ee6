// Each driver brings its own SQLite, and a loaded library serves only one. So `load` offers the
// library, and then one copy of it after another, until it finds one that no other driver holds.
"use strict";

const { getLoadablePath, numberedLibrary } = require("./library.js");

const MOST_COPIES = 16;

/**
 * @typedef {import("./index.js").Connection} Connection
 * @typedef {import("node:events").EventEmitter & {
 *   loadExtension(path: string, done: (error: Error | null) => void): unknown
 * }} CallbackConnection
 */

/**
 * @param {unknown} error what loading the library of this number gave
 * @param {number} number
 */
function needsNextCopy(error, number) {
  return String(error).includes("another copy of SQLite") && number < MOST_COPIES;
}

/**
 * For a driver that throws, or gives a promise.
 * @param {Connection} db
 * @param {number} number
 * @returns {void | Promise<void>}
 */
function loadDirectly(db, number) {
  /** @param {unknown} error */
  const retry = (error) => {
    if (!needsNextCopy(error, number)) {
      throw error;
    }
    return loadDirectly(db, number + 1);
  };
  try {
    const loading = db.loadExtension(numberedLibrary(number));
    return loading instanceof Promise ? loading.then(() => {}, retry) : undefined;
  } catch (error) {
    return retry(error);
  }
}

/**
 * For the sqlite3 driver. A retry from within its callback goes ahead of the queries that wait.
 * @param {CallbackConnection} db
 * @returns {Promise<void>}
 */
function loadWithCallback(db) {
  getLoadablePath(); // so that a missing library throws at once
  /** @type {Promise<void>} */
  const loading = new Promise((resolve, reject) => {
    /** @param {number} number */
    const attempt = (number) => {
      try {
        db.loadExtension(numberedLibrary(number), (error) => {
          if (needsNextCopy(error, number)) {
            attempt(number + 1);
          } else if (error) {
            reject(error);
          } else {
            resolve(undefined);
          }
        });
      } catch (error) {
        reject(error);
      }
    };
    attempt(0);
  }).catch((error) => {
    // Whoever listens for the driver's errors need not catch the promise's as well.
    if (db.listenerCount("error") > 0) {
      loading.catch(() => {});
      db.emit("error", error);
    }
    throw error;
  });
  return loading;
}

/** @param {Connection | CallbackConnection} db */
function load(db) {
  return "parallelize" in db
    ? loadWithCallback(/** @type {CallbackConnection} */ (db))
    : loadDirectly(/** @type {Connection} */ (db), 0);
}

// Node reads the names for `import` from this statement, so it must stay a plain list.
module.exports = { getLoadablePath, load };
