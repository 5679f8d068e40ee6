// Made-up files for the playground's tests.
import { readFileSync } from "node:fs";
import writeWorkbook from "../../build/browser-tests/node_modules/write-excel-file/node/index.js";

export const exported = (name) => readFileSync(new URL(`exports/${name}`, import.meta.url));

/** Uniform numbers with mean 0 and variance 1, from Lehmer's generator. */
export function noise(count, seed = 12345) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, () => (next() - 0.5) * Math.sqrt(12));
}

/** A workbook of `{name: rows}`, whose dates are formatted as dates. */
export function workbook(sheets) {
  const content = Object.entries(sheets).map(([sheet, data]) => ({
    sheet,
    data,
    dateFormat: "yyyy-mm-dd hh:mm",
  }));
  return writeWorkbook(content).toBuffer();
}

/** The bytes of the database that a script makes. */
export function database(sqlite3, sql) {
  const db = new sqlite3.oo1.DB().exec(sql);
  return Buffer.from(sqlite3.capi.sqlite3_js_db_export(db));
}

/** A value a second, with noise 1 and one spike of 50. */
export function longLog(rows, spikeRow) {
  const line = (x, i) =>
    `${new Date(1.7e12 + i * 1000).toISOString()},${(20 + x + 50 * (i === spikeRow)).toFixed(2)}\n`;
  return `time,value\n${noise(rows).map(line).join("")}`;
}
