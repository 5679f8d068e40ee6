// Tables whose columns are periods, such as the years, or the months of each year.
import { isFilled } from "./layout.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {{ first: number, titles: string[], periods: Map<number, string> }} Across */

const FEWEST_PERIODS = 4;
const HEADER_ROWS = 50;
const MONTHS = Array.from({ length: 12 }, (_, i) => String(i + 1));
const YEAR = /^\D{0,4}((?:1[7-9]|2[01])\d\d)(?: ?[[(].*|\*)?$/;
/** Plain numbers are periods only after a column of the next larger ones. @type {[string, RegExp, number][]} */
const NUMBERED = [
  ["month", /\b(year|yr|jahr)\b/i, 12],
  ["day", /\b(month|monat)\b/i, 31],
  ["hour", /\b(date|day|datum)\b/i, 24],
];

/** What a period is called, and how it is spelt in a column. @param {string} title @param {Cells} cells */
function asPeriod(title, cells) {
  const { kind } = cells.read(title);
  const year = title.match(YEAR)?.[1];
  if (kind === "date" || /^\d{4}\W?[QM]\d\d?$/.test(title)) {
    return ["date", title];
  }
  if (year || kind === "clock") {
    return year ? ["year", year] : ["time", title];
  }
  const isMonth = /^\p{L}+$/u.test(title) && cells.read(`${title} 2000`).kind === "date";
  return isMonth ? ["month", title] : /^Q[1-4]$/.test(title) ? ["quarter", title] : [];
}

/** The periods that a row names, if the rows below it hold their numbers. @param {string[]} titles @param {string[][]} below @param {Cells} cells */
function periodsOf(titles, below, cells) {
  const numbers = titles.map((title) => title.match(/^\p{L}{0,5}\W?(\d\d?)$/u)?.[1] ?? "");
  const before = titles.slice(0, numbers.findIndex(isFilled)).join(" ");
  const count = numbers.filter(isFilled).length;
  const [numbered] = NUMBERED.find(([, name, most]) => count === most && name.test(before)) ?? [];
  const found = titles.map((title, i) =>
    numbered && numbers[i] ? [numbered, numbers[i]] : asPeriod(title, cells),
  );
  const name = found.findLast(([name]) => name)?.[0] ?? "";
  const periods = new Map(found.flatMap(([own, period], i) => (own === name ? [[i, period]] : [])));
  const values = below.flatMap((row) => row.filter((cell, i) => periods.has(i) && /\d/.test(cell)));
  const measured = values.filter((cell) => cells.read(cell).kind === "number" && !YEAR.test(cell));
  const areDistinct = new Set(periods.values()).size >= Math.max(periods.size, FEWEST_PERIODS);
  const [start] = periods.keys();
  return areDistinct && measured.length > 0.7 * values.length
    ? { titles: [...titles.slice(0, start), name, "value"], periods }
    : undefined;
}

/** @param {string[][]} rows @param {Cells} cells @returns {Across | undefined} */
export function findPeriods(rows, cells) {
  for (const [i, row] of rows.slice(0, HEADER_ROWS).entries()) {
    const below = rows.slice(i + 1, i + 11);
    const isShort = below.find((next) => next.some(isFilled))?.length === row.length + 1;
    // Climate indices come as a year and its twelve months, with no header.
    const isBare =
      [row, ...below].every((cells) => cells.length === 13 && /^\d{4}$/.test(cells[0])) &&
      rows[i - 1]?.length !== 13 &&
      row[0] !== below[0]?.[0];
    const titles = isBare
      ? ["year", ...MONTHS]
      : [...(isShort ? [""] : []), ...row.map((cell) => cell.trim())];
    const found = titles.length >= FEWEST_PERIODS && periodsOf(titles, below, cells);
    if (found) {
      return { ...found, first: isBare ? i : i + 1 };
    }
  }
}

/**
 * The same cells with a row for each value. Columns after the periods, such as a year's mean, go.
 * @param {import("./file.mjs").Grid} grid @param {Across} across @returns {import("./file.mjs").Grid}
 */
export function stacked(grid, { first, titles, periods }) {
  const [start] = periods.keys();
  /** @param {string[]} row */
  const spread = (row) =>
    [...periods]
      .filter(([column]) => isFilled(row[column] ?? ""))
      .map(([column, period]) => [...row.slice(0, start), period, row[column]]);
  return {
    head: [titles, ...grid.head.slice(first, first + 10).flatMap(spread)],
    forEach(take) {
      let seen = 0;
      take(titles, 0);
      grid.forEach(
        (row, share) => seen++ >= first && spread(row).forEach((cells) => take(cells, share)),
      );
    },
  };
}
