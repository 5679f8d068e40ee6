// Which columns name the series, when a table holds several.
import { best, commonest } from "../choices.mjs";
import { sampled, share, stepsOf } from "./columns.mjs";
import { isTimed } from "./time.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./time.mjs").Time} Time */

const SERIES_NAME =
  /^(sensor|device|station|site|channel|probe|instrument|machine|meter|node|host|series|metric|variable|parameter|tag|entity|subject|patient|participant|location)( (id|name|no|number))?$/;
const CALENDAR =
  /^((mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|[ap]m|q[1-4])$/i;

/** Columns whose few labels recur. @param {Column[]} columns */
export const possibleLabels = (columns) =>
  columns.filter(
    ({ kind, isWhole, distinct, sample, texts, words }) =>
      (kind === "text" || isWhole) &&
      new Set(sample).size > 1 &&
      (distinct <= texts.length / 3 || SERIES_NAME.test(words)),
  );

/**
 * The columns that tell apart the rows of one time. Failing that, one whose name says that it is
 * a source, whose labels take turns, or with each of whose labels the time starts again.
 * @param {Column[]} labels @param {Time} time @param {Column} value @param {Cells} cells
 */
export function likeliestLabels(labels, time, value, cells) {
  const single =
    labels.find(
      ({ words, distinct, texts }) => SERIES_NAME.test(words) && distinct <= texts.length / 10,
    ) ??
    labels.find((label) => takesTurns(label, value, cells) || restartsTime(label, time, cells));
  return breakingTies(labels, time.cell, value, cells) ?? (single ? [single] : []);
}

/** @param {Column[]} labels @param {string} time @param {Column} value @param {Cells} cells @returns {Column[] | undefined} */
function breakingTies(labels, time, value, cells) {
  if (!labels.length) {
    return undefined;
  }
  const rows = cells.rows(`SELECT ${labels.map(({ sql }) => sql)}, ${time} FROM data
    WHERE ${time} IN (SELECT ${time} FROM data WHERE ${sampled(cells)})
      AND ${time} <> '' AND ${value.sql} <> '' LIMIT 20000`);
  /** @param {Column[]} by */
  function ties(by) {
    const keys = rows.map((row) => [row.at(-1), ...by.map((label) => row[labels.indexOf(label)])]);
    return rows.length - new Set(keys.map((key) => key.join("\0"))).size;
  }
  const tied = ties([]);
  if (tied <= rows.length / 10) {
    return undefined;
  }
  /** @param {Column[]} by */
  const aptness = ([{ words, kind }]) =>
    SERIES_NAME.test(words) ? 2 : Number(kind === "text" && !/^units?$/.test(words));
  /** @param {Column[][]} sets */
  const bestOf = (sets) =>
    best(
      sets.filter((by) => ties(by) <= tied / 20),
      aptness,
    );
  const pairs = labels.flatMap((first, i) => labels.slice(i + 1).map((second) => [first, second]));
  return bestOf(labels.map((label) => [label])) ?? bestOf(pairs.slice(0, 50));
}

/**
 * Whether the labels come round in a fixed order, or a value is far closer to the last with its
 * label than to the row before.
 * @param {Column} label @param {Column} value @param {Cells} cells
 */
function takesTurns({ kind, sample, texts, distinct }, value, cells) {
  if (kind !== "text" || texts.every((text) => CALENDAR.test(text))) {
    return false;
  }
  const rounds = sample
    .slice(distinct)
    .map((text, i) => text === sample[i] && text !== sample[i + 1]);
  const numbers = value.sample.map((text) => cells.read(text).number ?? NaN);
  /** @param {number[]} steps */
  const upperQuartile = (steps) => {
    const sizes = Float64Array.from(steps.filter(Number.isFinite), Math.abs).sort();
    return sizes[Math.floor(0.75 * sizes.length)];
  };
  const within = [...new Set(sample)].flatMap((text) =>
    stepsOf(numbers.filter((_, i) => sample[i] === text)),
  );
  return (
    share(rounds, Boolean) > 0.9 || 3 * upperQuartile(within) < upperQuartile(stepsOf(numbers))
  );
}

/** @param {Column} label @param {Time} time @param {Cells} cells */
function restartsTime({ sql }, { cell, readings: [reading] }, cells) {
  const rows = cells.rows(`SELECT ${sql}, mssd_time(${reading.sql}) FROM data
    WHERE ${sampled(cells)} AND ${isTimed(cell, reading, cells)}`);
  const steps = stepsOf(rows.map(([, time]) => Number(time)));
  const direction = commonest(steps.map(Math.sign));
  const changes = steps.filter((_, i) => rows[i][0] !== rows[i + 1][0]);
  const isInBlocks = changes.length < new Set(rows.map(([label]) => label)).size;
  return isInBlocks && share(changes, (step) => step * direction < 0) > 0.5;
}

/** Two names that differ only in case, accents or a closing mark. @param {string[]} names */
export function nearlyEqual(names) {
  const keys = names.map((name) =>
    name
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\p{M}\s]|[.,;]+$/gu, ""),
  );
  const second = keys.findIndex((key, i) => keys.indexOf(key) < i);
  return second < 0 ? undefined : [names[keys.indexOf(keys[second])], names[second]];
}
