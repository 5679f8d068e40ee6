// The tables and views of a SQLite database.
import { quoteName } from "../cells.mjs";
import { distinctNames } from "./layout.mjs";

/** @typedef {import("../cells.mjs").Database} Database */

const JOURNAL_MODE_BYTES = [18, 20];
const ROLLBACK_JOURNAL = 1;

/**
 * A view runs SQL from the file, which may never end, so it is not counted and not tried.
 * @param {import("./file.mjs").Sqlite3} sqlite3 @param {Database} db @param {ArrayBuffer} buffer
 * @returns {import("./file.mjs").Part[]}
 */
export function openDatabase({ capi, wasm }, db, buffer) {
  // A database in memory cannot have a write-ahead log.
  const bytes = new Uint8Array(buffer).fill(ROLLBACK_JOURNAL, ...JOURNAL_MODE_BYTES);
  db.exec("PRAGMA trusted_schema = OFF; ATTACH ':memory:' AS file");
  const flags = capi.SQLITE_DESERIALIZE_FREEONCLOSE | capi.SQLITE_DESERIALIZE_READONLY;
  const copy = wasm.allocFromTypedArray(bytes);
  db.checkRc(capi.sqlite3_deserialize(db, "file", copy, bytes.length, bytes.length, flags));

  const sources = `SELECT name, type = 'view' FROM file.sqlite_schema
    WHERE (type = 'view' OR type = 'table' AND rootpage) AND name NOT GLOB 'sqlite_*'`;
  return db.selectArrays(sources).flatMap(([cell, isView]) => {
    const name = String(cell);
    const size = isView
      ? 0
      : Number(db.selectValue(`SELECT count(*) FROM file.${quoteName(name)}`));
    return size || isView ? [{ name, size, load: (rows) => copyTable(db, name, rows) }] : [];
  });
}

/** A copy has row numbers, which not every table has. @param {Database} db @param {string} table @param {number} rows */
function copyTable(db, table, rows) {
  const own = db
    .selectValues("SELECT name FROM pragma_table_xinfo(?, 'file')", [table])
    .map(String);
  // A foreign key brings along the name of what it refers to.
  const links = db
    .selectArrays(
      `SELECT k."from", k."table", ifnull(k."to", 'rowid'),
              (SELECT name FROM pragma_table_info(k."table", 'file')
               WHERE NOT pk AND (type LIKE '%char%' OR type LIKE 'text') ORDER BY cid)
       FROM pragma_foreign_key_list(?1, 'file') AS k WHERE k."table" <> ?1 GROUP BY id HAVING count(*) = 1`,
      [table],
    )
    .filter((link) => link.at(-1))
    .map((link) => link.map(String));
  const names = distinctNames([...links.map(([, , , label]) => label), ...own]);
  /** @param {string} schema */
  function copy(schema) {
    const labels = links
      .map((link) => link.map(quoteName))
      .map(
        ([from, other, to, label]) =>
          `(SELECT ${label} FROM ${schema}.${other} WHERE ${to} = own.${from}), `,
      );
    return (
      `CREATE TEMP TABLE data (${names.map(quoteName).join(", ")});\n` +
      `INSERT INTO temp.data SELECT ${labels.join("")}* FROM ${schema}.${quoteName(table)} AS own`
    );
  }
  db.exec(`${copy("file")} LIMIT ${rows}`);
  return { names, units: [], shell: `${copy("main")};`, controls: [], remarks: [] };
}
