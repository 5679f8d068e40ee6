// The tables of a SQLite database.
import { quoteName } from "../cells.mjs";
import { distinctNames } from "./layout.mjs";

const JOURNAL_MODE_BYTES = [18, 20];
const ROLLBACK_JOURNAL = 1;

/**
 * Views and virtual tables are left alone, since they would run SQL from the file.
 * @param {import("./file.mjs").Sqlite3} sqlite3 @param {import("../cells.mjs").Database} db
 * @param {ArrayBuffer} buffer
 */
export function openDatabase({ capi, wasm }, db, buffer) {
  // A database in memory cannot have a write-ahead log.
  const bytes = new Uint8Array(buffer).fill(ROLLBACK_JOURNAL, ...JOURNAL_MODE_BYTES);
  db.exec("PRAGMA trusted_schema = OFF; ATTACH ':memory:' AS file");
  const flags = capi.SQLITE_DESERIALIZE_FREEONCLOSE | capi.SQLITE_DESERIALIZE_READONLY;
  const copy = wasm.allocFromTypedArray(bytes);
  db.checkRc(capi.sqlite3_deserialize(db, "file", copy, bytes.length, bytes.length, flags));

  const tables = `SELECT name FROM file.sqlite_schema
    WHERE type = 'table' AND rootpage AND name NOT GLOB 'sqlite_*'`;
  return db
    .selectValues(tables)
    .map(String)
    .map((name) => ({
      name,
      size: Number(db.selectValue(`SELECT count(*) FROM file.${quoteName(name)}`)),
      copy: () => copyTable(db, name),
    }))
    .filter(({ size }) => size);
}

/** A copy has row numbers, which not every table has. @param {import("../cells.mjs").Database} db @param {string} table */
function copyTable(db, table) {
  const select = db.prepare(`SELECT * FROM file.${quoteName(table)}`);
  const names = distinctNames(select.getColumnNames());
  select.finalize();
  /** @param {string} schema */
  const copy = (schema) =>
    `CREATE TEMP TABLE data (${names.map(quoteName).join(", ")});\n` +
    `INSERT INTO temp.data SELECT * FROM ${schema}.${quoteName(table)};`;
  db.exec(`${copy("file")} DETACH file`);
  return { names, units: [], shell: copy("main") };
}
