// The database. It lives in a worker, so that the page stays alive during a long query.
import sqlite3InitModule from "@sqlite.org/sqlite-wasm";
import { expose, transfer } from "comlink";
import { load } from "sqlite-mssd/wasm";
import { Cells } from "./cells.mjs";
import { holdsSeries, makePlan } from "./choose/plan.mjs";
import { likelyCodes } from "./choose/value.mjs";
import { run, toCsv } from "./query/results.mjs";
import { readFile } from "./read/file.mjs";

/** @typedef {import("./choices.mjs").Choices} Choices */
/** @typedef {(done: number) => void} Progress */

/** @type {import("@sqlite.org/sqlite-wasm").Sqlite3Static} */
let sqlite3;
/** @type {Cells} */
let cells;
/** @type {import("./read/file.mjs").Table} */
let table;

const api = {
  /** Once for each worker. @param {File} file @param {Choices} choices @param {Progress} progress */
  async open(file, choices, progress) {
    sqlite3 = await sqlite3InitModule();
    sqlite3.config.warn = () => {}; // it would log each cell that fails to be a number or a time
    await load(sqlite3);
    cells = new Cells(new sqlite3.oo1.DB());
    table = await readFile(file, choices, { sqlite3, cells, progress, passes: holdsSeries });
    return { ...table, rowCount: cells.rowCount };
  },

  /** @param {Choices} choices */
  plan: (choices) => makePlan(table, cells, choices),

  /** @param {string} sql @param {Progress} progress */
  query(sql, progress) {
    const result = run(sqlite3, cells.db, sql, progress);
    return transfer(
      result,
      [...result.numbers, result.marks].map(({ buffer }) => buffer),
    );
  },

  /** @param {string} sql @param {Progress} progress */
  csv: (sql, progress) => toCsv(sqlite3, cells.db, sql, progress),

  likelyCodes,
};

/** @typedef {typeof api} Api */
expose(api);
