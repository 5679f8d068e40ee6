// The test of a whole reading: each series has one row for each time, and values that vary.
// Of the readings that pass, the one with the surest time and the most even steps is taken.
import { best } from "../choices.mjs";
import { share } from "./columns.mjs";
import { possibleLabels, rowsSharingTimes, seriesKeys } from "./series.mjs";
import { BY_ROW, RANK, comesRound, unevenness } from "./time.mjs";
import { isIdentifier, merit } from "./value.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("../choices.mjs").Choices} Choices */
/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./time.mjs").Time} Time */

/** Fewer get no report, and so tell no story that could be wrong. */
export const FEWEST_VALUES = 10;
const LEAST_SHARE_OF_OWN_TIMES = 0.9;
const MOST_RIVALS = 6;
/** How much more even its steps must be, for a time that needs one more column to name its series. */
const PRICE_OF_A_KEY = 0.1;

/** @param {Column[]} columns @param {Time[]} times @param {Cells} cells @param {Choices} choices */
export function bestReading(columns, times, cells, choices) {
  /** @param {Time} time */
  const attempt = (time) => tryReading(time, columns, times, cells, choices);
  const chosen = times.find(({ label }) => label === choices.time);
  if (chosen) {
    return attempt(chosen);
  }
  /** @param {Time} time */
  const isPart = ({ columns: own }) =>
    times.some(({ columns }) => columns.length > own.length && columns.includes(own[0]));
  const possible = times
    .filter((time) => time.rank > RANK.none && !isPart(time))
    .filter(({ columns }) => columns.every(({ name }) => name !== choices.value))
    .filter(({ columns }) => columns.some(({ distinct }) => distinct > 1))
    .sort((a, b) => b.rank - a.rank);
  // A counter passes whatever the rows are, so it must not stand in for a time that fails.
  const sure = possible.filter(({ rank }) => rank > RANK.counter);
  const rivals = (sure.length ? sure : possible).slice(0, MOST_RIVALS).map(attempt);
  const passing = rivals.filter(({ repeats }) => !repeats);
  if (!passing.length) {
    return rivals.find(({ time }) => !comesRound(time)) ?? attempt(BY_ROW);
  }
  const surest = passing.filter(({ time }) => time.rank === passing[0].time.rank);
  return surest.length === 1
    ? surest[0]
    : best(surest, ({ time, by }) => -unevenness(time, cells) - PRICE_OF_A_KEY * by.length);
}

/** @param {Time} time @param {Column[]} columns @param {Time[]} times @param {Cells} cells @param {Choices} choices */
function tryReading(time, columns, times, cells, choices) {
  const chosen = columns.find(({ name }) => name === choices.value);
  const stamps = times
    .filter((other) => other === time || other.rank === RANK.date)
    .flatMap(({ columns }) => columns);
  const numeric = columns.filter(({ kind }) => kind === "number");
  const measured = numeric
    .filter((column) => !stamps.includes(column))
    .sort((a, b) => merit(b) - merit(a));
  const first = chosen ?? measured[0] ?? best(numeric, merit);

  // What looked like the value may turn out to number the series.
  const canYield = !chosen && measured.length > 1;
  const labels = possibleLabels(
    columns.filter((column) => !time.columns.includes(column) && (canYield || column !== first)),
  );
  const rows = rowsSharingTimes(time, first, cells);
  const by = seriesKeys(labels, time, first, rows, cells);
  const keys = by.map(({ sql }) => sql);
  /** @param {Column} column */
  const varies = ({ sql }) => rows.distinct([...keys, sql]) > rows.distinct(keys);
  const value =
    chosen ?? measured.find((column) => !by.includes(column) && varies(column)) ?? first;

  const repeats = rows.distinct([...keys, time.cell]) < LEAST_SHARE_OF_OWN_TIMES * rows.count;
  const others = labels.filter((column) => column !== value);
  const names = time === BY_ROW && columns.find(namesEachRow);
  const doubts = [
    repeats &&
      !(others.length ? choices.by : choices.time) &&
      `Several rows have the same “${time.label}”.`,
    names && !choices.time && `There is no time, and each row has its own “${names.name}”.`,
    !chosen && !varies(value) && `“${value.name}” does not vary.`,
    !chosen &&
      (isIdentifier(value) || time.columns.includes(value)) &&
      `“${value.name}” does not look like a measurement.`,
  ];
  return {
    time,
    value,
    by,
    labels: others,
    measured,
    repeats,
    doubt: cells.rowCount < FEWEST_VALUES ? undefined : doubts.find(Boolean) || undefined,
  };
}

/** As in a list of countries, whose order means nothing. @param {Column} column */
const namesEachRow = ({ kind, distinct, sample, texts }) =>
  kind === "text" && distinct === sample.length && share(texts, (text) => /\d/.test(text)) < 0.5;
