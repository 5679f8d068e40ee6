// What could be the time, and which is the likeliest.
import { anyNumber } from "../cells.mjs";
import { best } from "../choices.mjs";
import { isCounter, sampled, stepsOf } from "./columns.mjs";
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
 */

/** How sure it is that something is the time. */
export const RANK = { none: 0, counter: 1, named: 2, stamp: 3, clock: 4, date: 5 };

const TIME_NAME =
  /\b(t|ts|time\w*|\w*stamp|date\w*|epoch|unix\w*|utc|year|yr|month|week|day|hours?|minutes?|[mun]?s|sec|seconds?|millis\w*|elapsed|m?jd|zeit\w*|datum|jahr|temps|fecha|tiempo)\b/;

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
    return readings.length
      ? { readings, rank: RANK.date }
      : { readings: [asWritten(sql)], rank: RANK.none };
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

/**
 * The surest of those that tell about as many rows apart as any. A counter is a last resort.
 * @param {Time[]} times @param {Cells} cells
 */
export function likeliestTime(times, cells) {
  /** @param {Time} time */
  const distinct = ({ cell }) =>
    Number(cells.value(`SELECT count(DISTINCT ${cell}) FROM data WHERE ${sampled(cells)}`));
  const varying = times.filter((time) => time.rank > RANK.none && distinct(time) > 1);
  const sure = varying.filter(({ rank }) => rank > RANK.counter);
  const rivals = sure.length ? sure : varying;
  const most = Math.max(...rivals.map(distinct));
  return (
    best(
      rivals.filter((time) => distinct(time) >= 0.8 * most),
      ({ rank }) => rank,
    ) ?? BY_ROW
  );
}

/** Whether it is a number that counts the same stretch again, as the hour of each day does. @param {Time} time */
export function startsOver({ rank, columns: [column] }) {
  if (rank !== RANK.named && rank !== RANK.counter) {
    return false;
  }
  const steps = stepsOf(column.numbers);
  const turns = steps.some((step) => step > 0) && steps.some((step) => step < 0);
  return turns && column.distinct < 0.8 * column.numbers.length;
}

/**
 * The readings that fit the most cells, the one with the most even steps first.
 * @param {Time} time @param {Cells} cells
 */
export function fittingReadings({ cell, readings }, cells) {
  const misfits = readings.map((reading) => withoutTime(cell, reading, cells)?.length ?? Infinity);
  const fitting = readings.filter((_, i) => misfits[i] === Math.min(...misfits));
  /** @param {Reading} reading */
  const unevenness = (reading) => {
    const rows = `FROM data WHERE ${isTimed(cell, reading, cells)} LIMIT 1000`;
    const times = cells.rows(`SELECT mssd_time(${reading.sql}) ${rows}`).map(Number);
    const steps = stepsOf(times).flatMap((step) => Math.abs(step) || []);
    return Math.round(Math.log2(Math.max(...steps) / Math.min(...steps)));
  };
  return fitting.sort((a, b) => unevenness(a) - unevenness(b) || 0);
}

/** The condition that a row has a time. @param {string} cell @param {Reading} reading @param {Cells} cells */
export const isTimed = (cell, reading, cells) =>
  `${cell} NOT IN (${withoutTime(cell, reading, cells) ?? ""})`;

/** The cells that give no time, as SQL literals. @param {string} cell @param {Reading} reading @param {Cells} cells */
export const withoutTime = (cell, { sql, isClock }, cells) =>
  cell === BY_ROW.cell
    ? []
    : cells.unreadable(cell, isClock ? `mssd_datetime(${sql})` : anyNumber(sql));
