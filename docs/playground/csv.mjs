// Finds the table in a CSV file: its encoding, its separator and its header.
import Papa from "papaparse";

/** @typedef {import("./columns.mjs").Kind} Kind */

const SEPARATORS = ["\t", ";", "|", ","]; // the comma last, since it may be a decimal comma
const NO_SEPARATOR = "\0";
const SAMPLE_ROWS = 200;
const BATCH_ROWS = 10_000;

/** @param {Kind} kind */
const isData = (kind) => kind === "number" || kind === "time";
/** @param {string} cell */
const isFilled = (cell) => cell.trim() !== "";

/**
 * @param {ArrayBuffer} bytes
 * @param {(text: string) => Kind} kindOf
 */
export function readCsv(bytes, kindOf) {
  const { text, notes } = decode(new Uint8Array(bytes));
  /** @param {string} separator */
  const tryOn = (separator) => findTable(text, separator, kindOf);
  const tables = SEPARATORS.filter((separator) => text.includes(separator)).map(tryOn);
  const { separator, header, firstRow, kinds } =
    tables.find((table) => table.header.length > 1 && table.kinds.length > 1) ??
    tryOn(NO_SEPARATOR);
  if (firstRow !== 1) {
    notes.push(firstRow ? `The header is in row ${firstRow}.` : "It has no header.");
  }

  /** @param {(rows: string[][]) => void} take */
  function forEachBatch(take) {
    /** @type {string[][]} */
    let batch = [];
    let rowNumber = 0;
    Papa.parse(text, {
      delimiter: separator,
      newline: "\n",
      step(/** @type {Papa.ParseStepResult<string[]>} */ { data: row, errors }) {
        rowNumber++;
        if (errors.length) {
          throw new Error(`Row ${rowNumber}: ${errors[0].message}.`);
        }
        // In a single column, an empty row is a missing value.
        if (rowNumber <= firstRow || (header.length > 1 && !row.some(isFilled))) {
          return;
        }
        if (row.slice(header.length).some(isFilled)) {
          throw new Error(
            `Row ${rowNumber} has ${row.length} cells, for ${header.length} columns. ` +
              "A cell that holds the separator needs double quotes around it.",
          );
        }
        if (batch.push(row) === BATCH_ROWS) {
          take(batch);
          batch = [];
        }
      },
    });
    take(batch);
  }
  return { names: distinctNames(header), kinds, notes, forEachBatch };
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  // UTF-16 begins with its byte-order mark, or else with a letter that has one zero byte.
  const [first, second] = bytes;
  const encoding =
    first === 0xff || second === 0
      ? "utf-16le"
      : first === 0xfe || first === 0
        ? "utf-16be"
        : "utf-8";
  const notes = [];
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
    notes.push("It is not Unicode, and was read as Windows-1252.");
  }
  if (text.includes("\0")) {
    throw new Error("This is not text in UTF-8 or UTF-16. Save it as CSV first.");
  }
  if (!isFilled(text)) {
    throw new Error("The file is empty.");
  }
  return { text: text.replace(/\r\n?/g, "\n").replace(/\n$/, ""), notes };
}

/**
 * Where the table would be, if this were the separator.
 * @param {string} text @param {string} separator @param {(text: string) => Kind} kindOf
 */
function findTable(text, separator, kindOf) {
  /** @type {string[][]} */
  const rows = Papa.parse(text, { delimiter: separator, newline: "\n", preview: SAMPLE_ROWS }).data;
  const sample = rows.map((row) => row.map(kindOf));

  // The later rows are past any titles, and show what each column holds.
  const filled = sample.filter((_, i) => rows[i].some(isFilled));
  const body = filled.slice(filled.length / 2);
  const widths = body.map((row) => row.length).sort((a, b) => a - b);
  const kinds = Array.from({ length: widths[widths.length >> 1] ?? 0 }, (_, column) =>
    commonest(body.map((row) => row[column] ?? "missing")),
  );
  /** @type {(row: Kind[], test: (kind: Kind) => boolean) => number} */
  const count = (row, test) =>
    row.filter((kind, column) => isData(kinds[column]) && test(kind)).length;
  const words = sample.map((row) => count(row, (kind) => kind === "text"));

  // The header is the row above the data that has the most words where the data have none.
  const dataColumns = kinds.filter(isData).length;
  const start = sample.findIndex((row, i) => !words[i] && count(row, isData) > dataColumns / 2);
  const above = start < 0 ? words.slice(0, 1) : words.slice(0, start);
  const most = Math.max(...above);
  const firstRow = start < 0 || most > 0 ? above.lastIndexOf(most) + 1 : 0;
  const header = firstRow ? rows[firstRow - 1] : rows[start].map(() => "");
  return { separator, header, firstRow, kinds };
}

/** The commonest kind of cell that is not missing. @param {Kind[]} cells @returns {Kind} */
function commonest(cells) {
  /** @param {Kind} kind */
  const count = (kind) => cells.filter((cell) => cell === kind).length;
  /** @type {Kind[]} */
  const kinds = ["number", "time", "text"];
  const [kind] = kinds.sort((a, b) => count(b) - count(a));
  return count(kind) ? kind : "missing";
}

/** SQLite wants names that differ in more than case. @param {string[]} header */
function distinctNames(header) {
  const taken = new Set(["rowid"]);
  return header.map((cell, column) => {
    let name = cell.replace(/\s+/g, " ").trim() || `column ${column + 1}`;
    while (taken.has(name.toLowerCase())) {
      name += "_";
    }
    taken.add(name.toLowerCase());
    return name;
  });
}
