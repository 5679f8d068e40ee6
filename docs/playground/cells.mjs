// What the cells hold. The extension is the judge: nothing here parses a number or a date.

/** @typedef {import("@sqlite.org/sqlite-wasm").Database} Database */
/** @typedef {"missing" | "number" | "date" | "clock" | "text"} Kind */
/** @typedef {{ kind: Kind, number?: number, unit?: string }} Cell */

const CHUNK_ROWS = 1000;
const MOST_UNREADABLE = 100;
const UNIT_IN_CELL = /^[$€£¥]|(?<=\d)(\s?[%‰°$€£][CF]?|\s[a-zµΩ][a-z/²³]{0,4})$/i;

/** @param {string} name */
export const quoteName = (name) => `"${name.replaceAll('"', '""')}"`;
/** @param {string} text */
export const quoteText = (text) => `'${text.replaceAll("'", "''")}'`;

/** `mssd_number` of a text, where 1,250 is a number whatever its comma means. @param {string} sql */
export const anyNumber = (sql) =>
  `mssd_number(iif(${sql} GLOB '*,[0-9][0-9][0-9]', replace(${sql}, ',', ''), ${sql}))`;

/** @template T @param {(key: string) => T} compute @returns {(key: string) => T} */
function remembered(compute) {
  const known = new Map();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key);
}

/** Asks a database about single texts, and about its table `data`. It remembers the answers. */
export class Cells {
  /** @param {Database} db */
  constructor(db) {
    this.db = db;
    this.read = remembered((text) => this.#read(text.trim()));
    /** The rows of a query, or none if it fails. */
    this.rows = this.#newMemory();
  }

  #newMemory() {
    return remembered((sql) => {
      try {
        return this.db.selectArrays(sql);
      } catch {
        return [];
      }
    });
  }

  dropTable() {
    this.db.exec("DROP TABLE IF EXISTS data");
    this.rows = this.#newMemory();
  }

  /** The first value of a query, or undefined if it fails. @param {string} sql */
  value(sql) {
    return this.rows(sql)[0]?.[0];
  }

  get rowCount() {
    return Number(this.value("SELECT max(rowid) FROM data"));
  }

  /** @param {string} text @returns {Cell} */
  #read(text) {
    const number = this.value(`SELECT ${anyNumber(quoteText(text))}`);
    if (number !== undefined) {
      return number === null ? { kind: "missing" } : { kind: "number", number: Number(number) };
    }
    /** @param {string} order */
    const fits = (order) =>
      this.value(`SELECT mssd_time(${quoteText(text)}, '${order}')`) !== undefined;
    if (/\d/.test(text) && ["dmy", "mdy", "ymd"].some(fits)) {
      return { kind: /^\d+(:|\s?[ap]m$)/i.test(text) ? "clock" : "date" };
    }
    const unit = text.match(UNIT_IN_CELL)?.[0].trim();
    const bare = unit ? this.read(text.replace(UNIT_IN_CELL, "")) : undefined;
    return bare?.kind === "number" ? { ...bare, unit } : { kind: "text" };
  }

  /**
   * The cells, as SQL literals, for which `read` fails or is NULL. Undefined if there are too many
   * to be exceptions.
   * @param {string} cell @param {string} read expressions over the table
   */
  unreadable(cell, read) {
    /** @type {string[]} */
    const found = [];
    /** @param {string} rows */
    const allRead = (rows) =>
      this.value(`SELECT count(*) = count(${read}) FROM data WHERE ${rows}`);
    for (let first = 1; first <= this.rowCount; first += CHUNK_ROWS) {
      const chunk = `rowid BETWEEN ${first} AND ${first + CHUNK_ROWS - 1} AND ${cell} NOT IN (${found})`;
      if (allRead(chunk)) {
        continue;
      }
      const distinct = `SELECT quote(ifnull(${cell}, '')), min(rowid) FROM data WHERE ${chunk} GROUP BY 1`;
      for (const [literal, row] of this.rows(distinct)) {
        if (!allRead(`rowid = ${row}`) && found.push(String(literal)) > MOST_UNREADABLE) {
          return undefined;
        }
      }
    }
    return found;
  }
}
