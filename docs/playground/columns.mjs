// How to read a column. The extension is the judge: nothing here parses a number or a date.
import { seconds } from "./queries.mjs";

/** @typedef {import("@sqlite.org/sqlite-wasm").Database} Database */
/** @typedef {"missing" | "number" | "time" | "text"} Kind */
/** @typedef {{ label: string, sql: string, order?: string }} Reading */

const DATE_ORDERS = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

/** @param {string} name */
export const quoteName = (name) => `"${name.replaceAll('"', '""')}"`;

/**
 * The first value of a query, or undefined if it fails.
 * @param {Database} db @param {string} sql @param {string[]} [bind]
 */
function attempt(db, sql, bind) {
  try {
    return db.selectValue(sql, bind);
  } catch {
    return undefined;
  }
}

/** @param {Database} db @param {string} text @returns {Kind} */
export function kindOf(db, text) {
  const unambiguous = "iif(?1 GLOB '*.*,*', ?1, replace(?1, ',', ''))";
  const number = attempt(db, `SELECT mssd_number(${unambiguous})`, [text]);
  if (number !== undefined) {
    return number === null ? "missing" : "number";
  }
  const fits = (/** @type {string} */ order) =>
    attempt(db, "SELECT mssd_time(?, ?)", [text, order]) !== undefined;
  return Object.keys(DATE_ORDERS).some(fits) ? "time" : "text";
}

/**
 * A statistic settles 01/02/2024 or 1,250 from the rest of the column, but mssd_time and
 * mssd_number see one cell and must be told. These are the ways to tell them that fit every row:
 * none if the column needs no help or is beyond it, and several if only its owner can say.
 * @param {Database} db @param {string} column its quoted name @param {"time" | "value"} role
 * @returns {Reading[]}
 */
export function readingsOf(db, column, role) {
  const read = role === "time" ? "mssd_time" : "mssd_number";
  /** @param {string} sql */
  const fits = (sql) => attempt(db, `SELECT count(${read}(${sql})) FROM data`) !== undefined;
  /** @param {string} sql */
  const meanSquare = (sql) => attempt(db, `SELECT diffvar(${sql}, 0) FROM data`);
  if (fits(column)) {
    return [];
  }

  const orders = Object.entries(role === "time" ? DATE_ORDERS : {}).filter(([order]) =>
    fits(seconds(column, order)),
  );
  if (orders.length) {
    // The statistics find an only order by themselves, and need the text to see a change of clocks.
    return orders.map(([order, label]) => ({
      label,
      order,
      sql: orders.length > 1 ? seconds(column, order) : column,
    }));
  }

  /** @param {string} rewritten */
  const ifAmbiguous = (rewritten) =>
    `iif(${column} GLOB '*,[0-9][0-9][0-9]', ${rewritten}, ${column})`;
  const numbers = [
    { label: "1,250 = 1.25", sql: ifAmbiguous(`${column} || '0'`) }, // 1,2500 has one reading
    { label: "1,250 = 1250", sql: ifAmbiguous(`replace(${column}, ',', '')`) },
  ];
  const fitting = numbers.filter(({ sql }) => fits(sql));

  // Both rewrites of a comma give numbers. The right one gives those that a statistic reads.
  const settled = meanSquare(column);
  const error = (/** @type {Reading} */ { sql }) =>
    Math.abs(Number(meanSquare(sql)) / Number(settled) - 1);
  return settled ? fitting.sort((a, b) => error(a) - error(b)).slice(0, 1) : fitting;
}

/**
 * Whether the statistics keep rows in their order where the times go back, as at midnight.
 * @param {Database} db @param {string} time an expression over the table @param {string} [order]
 */
export function clockGoesBack(db, time, order) {
  const sql = `SELECT mssd_by(rowid, ${time}) <> mssd_by(rowid, ${seconds(time, order)})
    FROM data WHERE ${seconds(time, order)} IS NOT NULL`;
  return attempt(db, sql) === 1;
}
