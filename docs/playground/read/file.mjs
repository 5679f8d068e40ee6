// Makes the table `data` of a file, whatever its kind.
import { quoteName } from "../cells.mjs";
import { count } from "../format.mjs";
import { openDatabase } from "./database.mjs";
import { describe, findLayout, isFilled } from "./layout.mjs";
import { findPeriods, stacked } from "./periods.mjs";
import { openText } from "./text.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("../choices.mjs").Choices} Choices */
/** @typedef {import("@sqlite.org/sqlite-wasm").Sqlite3Static} Sqlite3 */
/** @typedef {(share: number) => void} Progress */

/**
 * @typedef {object} Grid rows of text, among which there is a table
 * @property {string[][]} head the first of them
 * @property {(take: (row: string[], share: number) => void) => void} forEach
 * @property {string} [separator] if the sqlite3 shell can import the file as it is
 *
 * @typedef {import("../choices.mjs").Account} Account
 * @typedef {Account & { names: string[], units: string[], shell: string, value?: string }} Table
 *
 * @typedef {object} Part a sheet of a workbook, or a table or view of a database
 * @property {string} name
 * @property {number} size
 * @property {(rows: number) => Table} load makes the table `data` of about that many rows at most
 */

const MAX_MEGABYTES = 200;
const MAX_WORKBOOK_MEGABYTES = 30;
const MAX_ROWS = 2_000_000;
const BATCH_ROWS = 10_000;
const TRIAL_ROWS = 2000;
const MOST_TRIALS = 8;
const [DOWN, ACROSS] = ["in the rows", "across the columns"];

/** How other kinds of file begin. @type {[RegExp, string][]} */
const REFUSED = [
  [/^\xd0\xcf.\xe0/, "an old .xls workbook, or one with a password. Save it as .xlsx or CSV"],
  [/^(\p{Cc}\x8b|BZh\d|7z\xbc\xaf|\xfd7zXZ)/u, "compressed. Unpack it first"],
  [/^PAR1/, "a Parquet file. Export it as CSV"],
  [/^%PDF/, "a PDF document. Copy the cells of its table, and paste them here"],
  [/^\s*(\[\s*[[{]|\{\s*")/, "JSON. Export it as CSV"],
  [/^\s*<(\?xml|!doctype|html|table)/i, "XML or HTML. Export it as CSV, or paste its cells here"],
];

/**
 * @param {File} file @param {Choices} choices
 * @param {{ sqlite3: Sqlite3, cells: Cells, progress: Progress, passes: (table: Table, cells: Cells) => boolean }} tools
 * @returns {Promise<Table>}
 */
export async function readFile(file, choices, { sqlite3, cells, progress, passes }) {
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 64).arrayBuffer()));
  const refusal = REFUSED.find(([signature]) => signature.test(start));
  if (refusal) {
    throw new Error(`This is ${refusal[1]}.`);
  }
  const isZip = start.startsWith("PK\x03\x04");
  const limit = isZip ? MAX_WORKBOOK_MEGABYTES : MAX_MEGABYTES;
  if (file.size > limit * 1e6) {
    throw new Error(
      `This file has ${count(Math.ceil(file.size / 1e6))} MB, and the page takes ${limit} MB` +
        (isZip ? " of a workbook. Save it as CSV." : ". The sqlite3 shell has no such limit."),
    );
  }
  const bytes = await file.arrayBuffer();

  /** The longest of the parts that holds a series. @param {Part[]} parts @param {string} label */
  function pick(parts, label) {
    if (!parts.length) {
      throw new Error(`This file has no ${label.toLowerCase()} with any rows.`);
    }
    /** @param {Part} part */
    function holdsSeries({ size, load }) {
      try {
        return size && passes(load(TRIAL_ROWS), cells);
      } catch {
        return false; // its error is shown if it is opened
      } finally {
        cells.dropTable();
      }
    }
    const longest = parts.toSorted((a, b) => b.size - a.size).slice(0, MOST_TRIALS);
    const part =
      parts.find(({ name }) => name === choices.table) ??
      (parts.length > 1 ? longest.find(holdsSeries) : undefined) ??
      longest[0];
    checkRows(part.size);
    const table = part.load(MAX_ROWS + 1);
    checkRows(cells.rowCount);
    const control = {
      key: "table",
      label,
      options: parts.map(({ name }) => name),
      chosen: part.name,
    };
    return { ...table, controls: [control, ...table.controls] };
  }

  if (start.startsWith("SQLite format 3\0")) {
    const table = pick(openDatabase(sqlite3, cells.db, bytes), "Table");
    cells.db.exec("DETACH file");
    return table;
  }
  /** @param {Grid} grid @param {Account} [account] @returns {Table} */
  function fill(grid, { controls, remarks } = { controls: [], remarks: [] }) {
    const across = findPeriods(grid.head, cells);
    const chosen = choices.periods ?? ACROSS;
    const isStacked = across && chosen === ACROSS;
    const table = isStacked
      ? importGrid(
          stacked(grid, across),
          file.name,
          { header: "row 1", first: "row 2" },
          cells,
          progress,
        )
      : importGrid(grid, file.name, choices, cells, progress);
    const control = { key: "periods", label: "Periods are", options: [ACROSS, DOWN], chosen };
    return {
      ...table,
      value: isStacked ? table.names.at(-1) : undefined,
      controls: [...controls, ...(across ? [control] : []), ...(isStacked ? [] : table.controls)],
      remarks: [...remarks, ...table.remarks],
    };
  }
  if (isZip) {
    const { openWorkbook } = await import("./workbook.mjs");
    const sheets = await openWorkbook(bytes);
    return pick(
      sheets.map(({ gridOf, ...sheet }) => ({ ...sheet, load: (rows) => fill(gridOf(rows)) })),
      "Sheet",
    );
  }
  const { grid, ...account } = openText(new Uint8Array(bytes), cells, choices);
  return fill(grid, account);
}

/** @param {number} rows */
function checkRows(rows) {
  if (rows > MAX_ROWS) {
    throw new Error(
      `This table has more than the ${count(MAX_ROWS)} rows that the page takes. ` +
        "Use the extension in the sqlite3 shell.",
    );
  }
}

/**
 * Every cell becomes text, as the shell's `.import` leaves it.
 * @param {Grid} grid @param {string} fileName @param {Choices} choices
 * @param {Cells} cells @param {Progress} progress @returns {Table}
 */
function importGrid(grid, fileName, choices, cells, progress) {
  const layout = findLayout(grid.head, cells, choices);
  const { names, units, first } = layout;
  const create = `CREATE TABLE data (${names.map((name) => `${quoteName(name)} TEXT`).join(", ")});`;
  cells.db.exec(create);
  // One JSON parameter for many rows is much faster than a parameter for each cell.
  const columns = names.map((_, i) => `trim(ifnull(value ->> '$[${i}]', ''))`);
  const sql = `INSERT INTO data SELECT ${columns} FROM jsonb_each(?)`;
  /** @type {string[][]} */
  const batch = [];
  const insert = () => cells.db.exec({ sql, bind: [JSON.stringify(batch.splice(0))] });

  let seen = 0;
  grid.forEach((row, share) => {
    // In a single column, an empty row is a missing value.
    if (seen++ < first || (names.length > 1 && !row.some(isFilled))) {
      return;
    }
    if (row.slice(names.length).some(isFilled) && !layout.isNote(row)) {
      throw new Error(
        `Row ${seen} has ${row.length} cells, for ${names.length} columns. ` +
          "A cell that holds the separator needs double quotes around it.",
      );
    }
    if (batch.push(row) === BATCH_ROWS) {
      // A tenth of a file is enough to tell that the whole is far too long.
      checkRows(Math.max(seen - first, share > 0.1 ? seen / share / 1.5 : 0));
      insert();
      progress(share);
    }
  });
  checkRows(seen - first);
  insert();

  const source = grid.separator
    ? `.separator ${JSON.stringify(grid.separator)}\n.import --skip ${first} ${JSON.stringify(`./${fileName}`)}`
    : ".import --skip 1 data.csv";
  return {
    names,
    units,
    shell: `${create}\n.mode csv\n${source} data`,
    ...describe(layout, grid.head),
  };
}
