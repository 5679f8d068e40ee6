// Runs a panel's SQL, for the page or for a file.
import Papa from "papaparse";
import { count } from "../format.mjs";

/** @typedef {import("@sqlite.org/sqlite-wasm").Database} Database */
/** @typedef {import("@sqlite.org/sqlite-wasm").PreparedStatement} Statement */
/** @typedef {import("@sqlite.org/sqlite-wasm").SqlValue} SqlValue */
/** @typedef {import("@sqlite.org/sqlite-wasm").Sqlite3Static} Sqlite3 */
/** @typedef {(rows: number) => void} Progress */

/**
 * Typed arrays reach the page at no cost, where a million rows of objects would freeze it.
 * @typedef {object} Result
 * @property {string[]} names
 * @property {number} length
 * @property {SqlValue[][]} head the first rows
 * @property {Float64Array[]} numbers every row of each column; NaN for what is no finite number
 * @property {string[]} words the first distinct texts of the last column, after an empty one
 * @property {Uint8Array} marks for each row, the index of its word
 */

const MAX_ROWS = 5_000_000; // an endless query must not fill the memory
const HEAD_ROWS = 500;
const BATCH_ROWS = 20_000;
const MAX_WORDS = 256;
/** What a spreadsheet would take for a formula: these signs, unless they begin a number. */
const FORMULA = /^(?![-+][\d.,]+(e[-+]?\d+)?$)\s*[-+=@]|^[\t\r]/i;

/**
 * The exports skip the wrapper's checks, which would take most of the time of a long result.
 * @param {Sqlite3} sqlite3 @param {Database} db @param {string} sql @param {Progress} progress
 * @param {(row: Statement, index: number) => void} take
 */
function forEachRow({ capi, wasm }, db, sql, progress, take) {
  const { sqlite3_step } = wasm.exports;
  /** @type {string[]} */
  const names = [];
  let length = 0;
  db.exec({
    sql,
    columnNames: names,
    rowMode: "stmt",
    callback(row) {
      const { pointer } = row;
      let code;
      do {
        take(row, length++);
        if (length > MAX_ROWS) {
          throw new Error(`The query gives more than ${count(MAX_ROWS)} rows.`);
        }
        if (length % BATCH_ROWS === 0) {
          progress(length);
        }
      } while ((code = sqlite3_step(pointer)) === capi.SQLITE_ROW);
      db.checkRc(code === capi.SQLITE_DONE ? capi.SQLITE_OK : code);
      return false;
    },
  });
  return { names, length };
}

/** @param {Sqlite3} sqlite3 @param {Database} db @param {string} sql @param {Progress} progress @returns {Result} */
export function run(sqlite3, db, sql, progress) {
  const { sqlite3_column_type, sqlite3_column_double } = sqlite3.wasm.exports;
  const { SQLITE_FLOAT, SQLITE_INTEGER, SQLITE_TEXT } = sqlite3.capi;
  /** @type {SqlValue[][]} */
  const head = [];
  /** @type {number[][]} */
  let numbers = [];
  /** @type {number[]} */
  const marks = [];
  const words = [""];
  const { names, length } = forEachRow(sqlite3, db, sql, progress, (row, index) => {
    if (index < HEAD_ROWS) {
      head.push(row.get([]));
      numbers = index ? numbers : head[0].map(() => []);
    }
    const { pointer } = row;
    let type;
    for (let i = 0; i < numbers.length; i++) {
      type = sqlite3_column_type(pointer, i);
      const isNumber = type === SQLITE_FLOAT || type === SQLITE_INTEGER;
      const number = isNumber ? sqlite3_column_double(pointer, i) : NaN;
      numbers[i].push(Number.isFinite(number) ? number : NaN);
    }
    const word = type === SQLITE_TEXT ? String(row.get(numbers.length - 1)) : "";
    if (!words.includes(word) && words.length < MAX_WORDS) {
      words.push(word);
    }
    marks.push(Math.max(words.indexOf(word), 0));
  });
  const columns = names.map((_, i) => new Float64Array(numbers[i] ?? []));
  return { names, length, head, numbers: columns, words, marks: new Uint8Array(marks) };
}

/** @param {Sqlite3} sqlite3 @param {Database} db @param {string} sql @param {Progress} progress */
export function toCsv(sqlite3, db, sql, progress) {
  /** @param {unknown[][]} rows */
  const lines = (rows) =>
    rows.length ? `${Papa.unparse(rows, { escapeFormulae: FORMULA })}\r\n` : "";
  /** @type {string[]} */
  const parts = [];
  /** @type {SqlValue[][]} */
  const batch = [];
  const { names } = forEachRow(sqlite3, db, sql, progress, (row) => {
    if (batch.push(row.get([])) === BATCH_ROWS) {
      parts.push(lines(batch.splice(0)));
    }
  });
  // Without the byte-order mark, Excel does not read UTF-8.
  return new Blob(["\ufeff", lines([names]), ...parts, lines(batch)], { type: "text/csv" });
}
