// What could be the time, and which is the likeliest.
import { anyNumber } from "../cells.mjs";
import { isCounter, sampled, share, stepsOf } from "./columns.mjs";
import { datesInParts, holdsDays, withClock } from "./parts.mjs";
import { asNumber, asWritten, dateReadings, stampReadings, textReadings } from "./spellings.mjs";
import { numberText } from "./value.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./spellings.mjs").Reading} Reading */
/**
 * @typedef {object} Time
 * @property {string} label
 * @property {Column[]} columns
 * @property {string} cell its text, as SQL
 * @property {Reading[]} readings the likely ones
 * @property {number} rank
 * @property {string} [remark]
 */

/** How sure it is that something is the time. */
export const RANK = { none: 0, counter: 1, named: 2, stamp: 3, clock: 4, date: 5 };

const TIME_NAME =
  /\b(t|ts|time\w*|\w*stamp|date\w*|epoch|unix\w*|utc|year|yr|month|week|period|day|hours?|minutes?|[mun]?s|sec|seconds?|millis\w*|elapsed|m?jd|zeit\w*|datum|jahr|temps|fecha|tiempo)\b/;

/** @type {Time} */
export const BY_ROW = {
  label: "(row number)",
  columns: [],
  cell: "rowid",
  readings: [asNumber("rowid")],
  rank: RANK.none,
};

/** The columns that make a time together, and then every column. @param {Column[]} columns @param {Cells} cells @returns {Time[]} */
export function possibleTimes(columns, cells) {
  const singles = columns.map((column) => ({
    label: column.name,
    columns: [column],
    cell: column.sql,
    ...ofColumn(column, columns, cells),
  }));
  const inParts = datesInParts(columns, cells);
  const days = singles.filter(
    ({ rank, columns: [column] }) => rank >= RANK.stamp && holdsDays(column),
  );
  const joined = [...[...inParts, ...days].flatMap((day) => withClock(day, columns)), ...inParts];
  /** @param {Column[]} parts */
  const labelOf = (parts) =>
    columns.flatMap((column) => (parts.includes(column) ? column.name : [])).join(" + ");
  return [
    ...joined.map((time) => ({ ...time, label: labelOf(time.columns), rank: RANK.date })),
    ...singles,
    BY_ROW,
  ];
}

/** @param {Column} column @param {Column[]} columns @param {Cells} cells */
function ofColumn(column, columns, cells) {
  const { sql, kind, texts, numbers, words, isOrdered, isRegular } = column;
  if (kind === "clock") {
    return { readings: [asWritten(sql)], rank: RANK.clock };
  }
  if (kind !== "number") {
    const readings = kind === "date" ? dateReadings(sql, texts) : textReadings(column, cells);
    if (readings.length) {
      return { readings, rank: RANK.date };
    }
    // A period such as "2019/20" has no date, but its series must still be told apart.
    const isPeriod = TIME_NAME.test(words) && texts.every((text) => /\d/.test(text));
    return { readings: BY_ROW.readings, rank: isPeriod && texts.length ? RANK.named : RANK.none };
  }
  const isNamed = TIME_NAME.test(words);
  const stamps = isOrdered || isNamed ? stampReadings(column) : [];
  const readings = stamps.length ? stamps : [asNumber(numberText(column))];
  if (!columns.some((other) => other !== column && other.kind === "number")) {
    return { readings, rank: RANK.none }; // it is needed for the value
  }
  if (stamps.length) {
    return { readings, rank: isNamed ? RANK.date : RANK.stamp };
  }
  // "T" and "time" also name measurements, so the numbers must bear the name out.
  if (isNamed && (isOrdered || isCounter(numbers.toSorted((a, b) => a - b)))) {
    return { readings, rank: RANK.named };
  }
  const leads = column === columns[0] && column.isUnnamed && isOrdered;
  return { readings, rank: isRegular || leads ? RANK.counter : RANK.none };
}

/** Whether it counts the same stretch again and again, as the hour of each day does. @param {Time} time */
export function comesRound({ rank, columns: [{ kind, words, sample }, ...others] }) {
  const isCyclic = kind === "clock" || /^(minute|hour|day|week|month)$/.test(words);
  const moves = share(sample.slice(1), (text, i) => text !== sample[i]) > 0.9;
  return rank === RANK.counter || (isCyclic && moves && !others.length);
}

/**
 * How far the steps are from the usual one: 0 if they are even, and 1 at worst.
 * @param {Pick<Time, "cell" | "readings">} time @param {Cells} cells
 */
export function unevenness({ cell, readings }, cells, condition = "1") {
  const rows = `FROM data WHERE ${sampled(cells)} AND ${condition} GROUP BY ${cell}`;
  const ids = cells.rows(`SELECT rowid ${rows}`);
  const ofEach = readings.map(({ sql }) => {
    const select = `SELECT mssd_time(${sql}) FROM data WHERE rowid`;
    const all = cells.rows(`${select} IN (${ids})`).flat();
    const times = all.length ? all : ids.map((id) => cells.value(`${select} = ${id}`));
    const steps = stepsOf(
      times.flatMap((time) => (typeof time === "number" ? time : [])).sort((a, b) => a - b),
    );
    const usual = steps.toSorted((a, b) => a - b)[steps.length >> 1];
    const evenness = steps.map((step) => Math.max(1 - Math.abs(Math.log(step / usual)), 0) || 0);
    return 1 - evenness.reduce((sum, x) => sum + x, 0) / Math.max(ids.length - 1, 1);
  });
  return Number(Math.min(...ofEach).toFixed(2));
}

/**
 * The readings that fit the most cells, the one with the most even steps first.
 * @param {Time} time @param {Cells} cells
 */
export function fittingReadings({ cell, readings }, cells) {
  const misfits = readings.map((reading) => withoutTime(cell, reading, cells)?.length ?? Infinity);
  const fitting = readings.filter((_, i) => misfits[i] === Math.min(...misfits));
  /** Coarsely, since months are even too. @param {Reading} reading */
  const spread = (reading) => Math.round(10 * unevenness({ cell, readings: [reading] }, cells));
  return fitting.sort((a, b) => spread(a) - spread(b));
}

/** The cells that give no time, as SQL literals. @param {string} cell @param {Reading} reading @param {Cells} cells */
export const withoutTime = (cell, { sql, isClock }, cells) =>
  cell === BY_ROW.cell
    ? []
    : cells.unreadable(cell, isClock ? `mssd_datetime(${sql})` : anyNumber(sql));
