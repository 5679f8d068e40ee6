// Which columns name the series, when a table holds several.
import { best, commonest } from "../choices.mjs";
import { sampled, share, stepsOf } from "./columns.mjs";
import { fittingReadings, withoutTime } from "./time.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./time.mjs").Time} Time */

const SERIES_NAME =
  /^(sensor|device|station|site|channel|probe|instrument|machine|meter|node|host|series|metric|variable|parameter|tag|entity|subject|patient|participant|location)( (id|name|no|number))?$/;
const PART_OF_TIME = /\b(time|seconds?|minute|hour|day|week|month|period|interval|slot|step)\b/;
const CALENDAR =
  /^((mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|[ap]m|q[1-4])$/i;
const MOST_SHARING_ROWS = 10_000;
/** True series have a row at most of the times. Numbers that part equal times by chance do not. */
const LEAST_FILL = 0.25;

/** Columns whose labels may recur. @param {Column[]} columns */
export const possibleLabels = (columns) =>
  columns.filter(
    ({ kind, isWhole, distinct, sample, texts, words }) =>
      new Set(sample).size > 1 &&
      (kind === "text" ||
        (isWhole &&
          !PART_OF_TIME.test(words) &&
          (distinct <= texts.length / 3 || isSource(words)))),
  );

/** @param {string} words */
const isSource = (words) => SERIES_NAME.test(words) || /\b(id|code)$/.test(words);

/** The rows with a value at some of the times, wherever they are. @param {Time} time @param {Column} value @param {Cells} cells */
export function rowsSharingTimes({ cell }, value, cells) {
  const ids = cells.rows(`SELECT rowid FROM data
    WHERE ${cell} IN (SELECT ${cell} FROM data WHERE ${sampled(cells)})
      AND ${cell} <> '' AND ${value.sql} <> '' ORDER BY ${cell} LIMIT ${MOST_SHARING_ROWS}`);
  const rows = `FROM data WHERE rowid IN (${ids})`;
  return {
    count: ids.length,
    /** How many of them differ in these expressions. @param {string[]} sql */
    distinct: (sql) =>
      Number(cells.value(`SELECT count(*) FROM (SELECT DISTINCT ${[0, ...sql]} ${rows})`)),
  };
}

/**
 * The columns that tell apart the rows of one time. Failing that, one whose name says that it is
 * a source, whose labels take turns, or with each of whose labels the time starts again.
 * @param {Column[]} labels @param {Time} time @param {Column} value
 * @param {ReturnType<typeof rowsSharingTimes>} rows @param {Cells} cells
 */
export function seriesKeys(labels, time, value, rows, cells) {
  const keys = breakingTies(labels, time, rows);
  const few = labels.filter(
    ({ sql, distinct, texts }) => distinct <= texts.length / 3 && rows.distinct([sql]) > 1,
  );
  const single = () =>
    few.find(({ words }) => SERIES_NAME.test(words)) ??
    few.find((label) => takesTurns(label, value, cells) || restartsTime(label, time, cells));
  return keys.length ? keys : [single() ?? []].flat();
}

/**
 * Takes the label that parts most equal times, until no more are left than a few repeated rows.
 * @param {Column[]} labels @param {Time} time @param {ReturnType<typeof rowsSharingTimes>} rows
 */
function breakingTies(labels, { cell }, { count, distinct }) {
  /** @param {Column[]} by */
  const ties = (by) => count - distinct([cell, ...by.map(({ sql }) => sql)]);
  /** @param {Column[]} by */
  const areSeries = (by) =>
    count >= distinct(by.map(({ sql }) => sql)) * Math.max(LEAST_FILL * distinct([cell]), 2);
  /** It decides between labels that part as many. @param {Column} label */
  const aptness = ({ words, kind }) =>
    SERIES_NAME.test(words) ? 0.2 : kind === "text" && !/^units?$/.test(words) ? 0.1 : 0;
  /** @type {Column[]} */
  let by = [];
  while (ties([]) > count / 10 && ties(by) > ties([]) / 100) {
    const next = best(
      labels.filter((label) => areSeries([...by, label]) && ties([...by, label]) < ties(by)),
      (label) => aptness(label) - ties([...by, label]),
    );
    if (!next) {
      break;
    }
    by = labels.filter((label) => label === next || by.includes(label));
  }
  return ties(by) > count / 10 ? [] : by;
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
function restartsTime({ sql }, time, cells) {
  const [reading] = fittingReadings(time, cells);
  const rows = cells.rows(`SELECT ${sql}, mssd_time(${reading.sql}) FROM data
    WHERE ${sampled(cells)} AND ${time.cell} NOT IN (${withoutTime(time.cell, reading, cells) ?? ""})`);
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
