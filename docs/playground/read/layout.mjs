// Finds the table among rows of text: its header, its units and its first row.
import { best, commonest } from "../choices.mjs";
import { excerpt, plural } from "../format.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("../cells.mjs").Kind} Kind */
/** @typedef {ReturnType<typeof findLayout>} Layout */

export const HEAD_ROWS = 500;
const BODY_ROWS = 60;
const NO_HEADER = "none";
const UNIT =
  /^(-|[([].*[)\]]|[%°µ].{0,4}|deg ?[CF]?|[mkcnuMGh]?(s|m|g|V|A|W|Wh|Hz|Pa|N|[lL]|bar|mol|Ohm)[²³]?(\/.{1,4})?|[CFK]|pp[mb]|[rb]pm|psi|dB\w?|min|sec|[Uu]nits?|(met(re|er)|second|degree|volt|gram)s?|[Cc]elsius|percent|UTC|local( time)?|(yyyy|YYYY|dd|hh)\W.*|\d+[sdn])$/;

/** @param {string} cell */
export const isFilled = (cell) => cell.trim() !== "";
/** @param {Kind | undefined} kind */
const isData = (kind) => kind === "number" || kind === "date" || kind === "clock";
/** @param {number} index */
const rowLabel = (index) => `row ${index + 1}`;

/** @param {string[][]} rows @param {Cells} cells @param {import("../choices.mjs").Choices} choices */
export function findLayout(rows, cells, choices) {
  const kindOf = (cell = "") => cells.read(cell).kind;
  const { body, kinds } = findBody(rows, kindOf);
  const dataColumns = kinds.flatMap((kind, column) => (isData(kind) ? [column] : []));
  /** @param {string[]} row */
  const words = (row) => dataColumns.filter((column) => kindOf(row[column]) === "text").length;
  /** @param {string[]} row */
  const data = (row) => dataColumns.filter((column) => isData(kindOf(row[column]))).length;
  /** How many columns a row names: none, if it is a title or a line of details. @param {string[]} row */
  function names(row) {
    const isWide = data(row)
      ? words(row) + data(row) >= dataColumns.length - 1
      : words(row) >= dataColumns.length / 2 - 1;
    const named = kinds.filter((kind, i) => kind !== "missing" && kindOf(row[i]) === "text");
    return isWide && words(row) ? named.length : 0;
  }
  /** @param {string[] | undefined} row */
  const isRecord = (row) => row && !words(row) && data(row) > dataColumns.length / 2;

  // A lone row of numbers can be a detail of the export, unless a header has gone before.
  const isFull = (/** @type {string[]} */ row) => words(row) === dataColumns.length;
  // A summary can be a table of its own, with another header, above the longer one.
  const later = rows.findLastIndex(
    (row, i) =>
      i < rows.length / 2 &&
      isFull(row) &&
      rows.findIndex((other) => String(other) === String(row)) === i &&
      new Set(dataColumns.map((column) => row[column])).size > 1,
  );
  const start = rows.findIndex(
    (row, i) =>
      i > later && isRecord(row) && (isRecord(rows[i + 1] ?? row) || rows.slice(0, i).some(isFull)),
  );
  const above = rows.slice(0, start < 0 ? 1 : start);
  const labels = above.map((_, i) => rowLabel(i));
  // Agencies put the names over an empty corner, and then a labelled row for each detail.
  const unitsAt = rows.slice(0, BODY_ROWS).findIndex(([label]) => /^units?:?$/i.test(label));
  const corner = rows
    .slice(0, Math.max(unitsAt, 0))
    .findLastIndex((row) => !isFilled(row[0]) && names(row));
  const header = choices.header
    ? rows.findIndex((_, i) => rowLabel(i) === choices.header)
    : corner >= 0
      ? corner
      : findHeader(above, (row) => (start < 0 ? 1 : names(row)));
  const afterHeader = rows.findIndex(
    (row, i) => i > header && (header < 0 || header === corner ? i >= start : data(row)),
  );
  const first = choices.first
    ? rows.findIndex((_, i) => rowLabel(i) === choices.first)
    : afterHeader < 0
      ? header + 1
      : afterHeader;

  const titles = (rows[header] ?? []).map((cell, i) =>
    i ? cell : cell.replace(/^\s*#\s*(?=\S)/, ""),
  );
  const shift =
    header >= 0 && titles.length === kinds.length - 1 && hasRowNames(body, kinds) ? 1 : 0;
  const width =
    header >= 0 && splitsDecimals(body, titles.length + shift)
      ? titles.length
      : Math.max(kinds.length, titles.length);
  const unitRow =
    header < 0
      ? []
      : header === corner
        ? rows[unitsAt].with(0, "")
        : (rows.slice(header + 1, first).find((row) => row.some(isFilled)) ?? []);
  /** @param {string[]} row */
  const aligned = (row) =>
    Array.from({ length: width || 1 }, (_, column) => row[column - shift] ?? "");
  return {
    header,
    first,
    body,
    kinds,
    lastChoice: Math.min(Math.max(labels.length, first) + 2, rows.length),
    isShort: shift > 0,
    names: distinctNames(aligned(titles)),
    units: aligned(unitRow).map((cell) => cell.trim().replace(/^[([](.*)[)\]]$|^[-:]+$/, "$1")),
    isNamed:
      header >= 0 &&
      titles.findLastIndex(isFilled) === kinds.findLastIndex((kind) => kind !== "missing"),
    digits: rows
      .slice(-BODY_ROWS)
      .flat()
      .filter((cell) => isData(kindOf(cell)))
      .join("")
      .replace(/\D/g, "").length,
    /** @param {string[]} row */
    isNote: (row) => data(row) <= dataColumns.length / 2,
  };
}

/**
 * The later rows with a number or a time are past any titles, and show what each column holds.
 * @param {string[][]} rows @param {(cell?: string) => Kind} kindOf
 */
function findBody(rows, kindOf) {
  const filled = rows.filter((row) => row.some(isFilled)).slice(-BODY_ROWS);
  const withData = filled.filter(
    (row) => !row[0].startsWith("#") && row.some((cell) => isData(kindOf(cell))),
  );
  const body = withData.length ? withData.slice(withData.length / 3) : filled;
  const kinds = Array.from(
    { length: commonest(body.map((row) => row.length).sort((a, b) => a - b)) ?? 0 },
    (_, column) => {
      const present = body.map((row) => kindOf(row[column])).filter((kind) => kind !== "missing");
      return present.length ? commonest(present) : "missing";
    },
  );
  return { body, kinds };
}

/**
 * The header is the last row above the data with as many names as any, unless that is a row of
 * units under another such row. -1 if there is none.
 * @param {string[][]} above @param {(row: string[]) => number} countNames
 */
function findHeader(above, countNames) {
  const counts = above.map(countNames);
  const most = best(counts, (count) => count);
  const last = most ? counts.lastIndexOf(most) : -1;
  let header = last;
  for (let row = last; row > 0 && counts[row - 1] === most; row--) {
    if (above[row].some((cell) => UNIT.test(cell.trim()))) {
      header = row - 1;
    }
  }
  return header;
}

/**
 * Whether the column that a short header does not name is the first: R's names of rows, or the
 * day of a time that has a space in it.
 * @param {string[][]} body @param {Kind[]} kinds
 */
function hasRowNames(body, kinds) {
  const firsts = body.map(([cell]) => cell);
  const isLabel = kinds[0] === "text" || firsts.every((cell) => /^\s*\d+$/.test(cell));
  return (
    kinds.at(-1) !== "missing" &&
    ((isLabel && new Set(firsts).size === firsts.length) ||
      (kinds[0] === "date" && kinds[1] === "clock"))
  );
}

/** Whether the rows go on past the header as if 20,5 had been cut in two. @param {string[][]} body @param {number} named */
const splitsDecimals = (body, named) =>
  body.every((row) => /^-?\d+,\d*$/.test(`${row[named - 1]},${row[named] ?? ""}`)) &&
  body.some((row) => row[named]);

/** SQLite wants names that differ in more than case. @param {string[]} header */
export function distinctNames(header) {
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

/** @param {Layout} layout @param {string[][]} rows @returns {import("../choices.mjs").Account} */
export function describe({ header, first, lastChoice, isShort }, rows) {
  const labels = rows.slice(0, lastChoice).map((_, i) => rowLabel(i));
  const skipped = rows.slice(0, first).filter((row, i) => i !== header && row.some(isFilled));
  const remarks = [
    skipped.length &&
      `Left out ${plural(skipped.length, "row")} above the data: ${excerpt(skipped)}.`,
    isShort && "The header is one cell short, so its names begin at the second column.",
  ];
  return {
    controls: [
      {
        key: "header",
        label: "Header",
        options: [NO_HEADER, ...labels],
        chosen: labels[header] ?? NO_HEADER,
      },
      {
        key: "first",
        label: "Data from",
        options: labels.slice(header + 1),
        chosen: rowLabel(first),
      },
    ],
    remarks: remarks.flatMap((text) => (text ? [{ text }] : [])),
  };
}
