// The database. It lives in a worker, so that the page stays alive during a long query.
import sqlite3InitModule from "@sqlite.org/sqlite-wasm";
import { expose } from "comlink";
import { load } from "sqlite-mssd/wasm";
import { clockGoesBack, kindOf, quoteName, readingsOf } from "./columns.mjs";
import { readCsv } from "./csv.mjs";

const MAX_RESULT_ROWS = 10_000_000; // an endless query must not fill the memory

/** @typedef {import("@sqlite.org/sqlite-wasm").Database} Database */
/** @typedef {import("@sqlite.org/sqlite-wasm").SqlValue} SqlValue */
/** @typedef {{ names: string[], columns: (SqlValue[] | Float64Array)[] }} Result */

/** @type {Database} */
let db;
/** @type {import("@sqlite.org/sqlite-wasm").Sqlite3Static} */
let sqlite3;

/**
 * Numbers skip the wrapper's checks, which take most of the time of a long result.
 * @param {import("@sqlite.org/sqlite-wasm").PreparedStatement} row @param {number} i
 */
function cellOf(row, i) {
  const { sqlite3_column_type, sqlite3_column_double } = sqlite3.wasm.exports;
  const type = sqlite3_column_type(row.pointer, i);
  const isNumber = type === sqlite3.capi.SQLITE_FLOAT || type === sqlite3.capi.SQLITE_INTEGER;
  const number = isNumber ? sqlite3_column_double(row.pointer, i) : NaN;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : row.get(i);
}

/** A typed array reaches the page in one copy. @param {SqlValue[]} column */
const packed = (column) =>
  column.every(Number.isFinite) ? Float64Array.from(/** @type {number[]} */ (column)) : column;

const api = {
  /** Imports a file as the table `data`, with every cell as text. @param {Blob} file */
  async open(file) {
    sqlite3 = await sqlite3InitModule();
    sqlite3.config.warn = () => {}; // it would log each cell that fails to be a number or a time
    await load(sqlite3);
    db = new sqlite3.oo1.DB();

    const csv = readCsv(await file.arrayBuffer(), (text) => kindOf(db, text));
    db.exec(`CREATE TABLE data (${csv.names.map((name) => `${quoteName(name)} TEXT`)})`);
    // One JSON parameter for many rows is much faster than a parameter for each cell.
    const cells = csv.names.map((_, i) => `trim(value ->> ${i})`);
    const sql = `INSERT INTO data SELECT ${cells} FROM json_each(?)`;
    csv.forEachBatch((rows) => db.exec({ sql, bind: [JSON.stringify(rows)] }));
    const rowCount = Number(db.selectValue("SELECT count(*) FROM data"));
    return { names: csv.names, kinds: csv.kinds, notes: csv.notes, rowCount };
  },

  /** @param {string} column @param {"time" | "value"} role */
  readingsOf: (column, role) => readingsOf(db, column, role),

  /** @param {string} time @param {string} [order] */
  clockGoesBack: (time, order) => clockGoesBack(db, time, order),

  /** @param {string} sql @returns {Result} */
  query(sql) {
    /** @type {string[]} */
    const names = [];
    /** @type {SqlValue[][]} */
    const columns = [];
    db.exec({
      sql,
      columnNames: names,
      rowMode: "stmt",
      callback(row) {
        names.forEach((_, i) => (columns[i] ??= []).push(cellOf(row, i)));
        if (columns[0].length > MAX_RESULT_ROWS) {
          throw new Error(`The query gives more than ${MAX_RESULT_ROWS} rows.`);
        }
      },
    });
    return { names, columns: names.map((_, i) => packed(columns[i] ?? [])) };
  },
};

/** @typedef {typeof api} Api */
expose(api);
