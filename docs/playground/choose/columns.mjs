// What a sample of the table shows about each column.
import { quoteName } from "../cells.mjs";
import { best, commonest } from "../choices.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {ReturnType<typeof profile>} Column */

const STRETCHES = 5;
const STRETCH_ROWS = 100;
const UNIT_IN_NAME = /(?<=[([])[^()[\]:]{1,12}(?=[)\]]$)|°[CF]|%|(?<= )\w{1,4}\/\w{1,2}$/;
/** A height such as 2m, a number, a statistic or a column's format, where a unit would stand. */
const NO_UNIT = /^((?!10{2})[\d.]+ ?[a-z]{0,2}|avg|mean|max|total|.{25,})$/i;

/** Stretches of rows from all over the table, as a condition. @param {Cells} cells */
export function sampled({ rowCount }) {
  const stride = Math.max(Math.ceil(rowCount / STRETCHES), STRETCH_ROWS);
  const starts = Array.from({ length: STRETCHES }, (_, i) => 1 + i * stride);
  return `(${starts.map((row) => `rowid BETWEEN ${row} AND ${row + STRETCH_ROWS - 1}`).join(" OR ")})`;
}

/** The share of the items that pass. @template T @param {T[]} items @param {(item: T, index: number) => unknown} test */
export const share = (items, test) => items.filter(test).length / (items.length || 1);

/** @param {number[]} numbers */
export const stepsOf = (numbers) => numbers.slice(1).map((x, i) => x - numbers[i]);

/** Whether numbers go by one step, and stay as long on each. @param {number[]} numbers */
export function isCounter(numbers) {
  const starts = numbers.flatMap((x, i) => (x === numbers[i - 1] ? [] : [i]));
  /** @param {number[]} steps */
  const areEqual = (steps) => {
    const usual = commonest(steps);
    return share(steps, (step) => Math.abs(step / usual - 1) < 0.01) >= 0.8;
  };
  return (
    starts.length > 2 &&
    areEqual(stepsOf(starts)) &&
    areEqual(stepsOf(starts.map((i) => numbers[i])))
  );
}

/** @param {{ names: string[], units: string[] }} table @param {Cells} cells */
export const profileColumns = ({ names, units }, cells) =>
  names.map((name, i) => profile(name, units[i], cells));

/** @param {string} name @param {string | undefined} unit from a row of units @param {Cells} cells */
function profile(name, unit, cells) {
  const sql = quoteName(name);
  // Without the plus, SQLite would scan the whole table to save a sort.
  const sample = cells
    .rows(
      `SELECT iif(typeof(${sql}) = 'blob', 'BLOB', substr(${sql}, 1, 200)) FROM data WHERE ${sampled(cells)} ORDER BY +rowid`,
    )
    .map(([text]) => String(text ?? ""));
  const present = sample.map(cells.read).filter(({ kind }) => kind !== "missing");
  /** Readings outweigh a word that recurs, such as "off". @param {import("../cells.mjs").Kind} kind */
  const variety = (kind) => new Set(present.filter((cell) => cell.kind === kind)).size;
  const kinds = present.map(({ kind }) => kind);
  const kind = present.length ? best([commonest(kinds), ...new Set(kinds)], variety) : "missing";
  const texts = sample.filter((text) => cells.read(text).kind === kind);
  const numbers = present.flatMap(({ number }) => number ?? []);
  const steps = stepsOf(numbers).filter((step) => step);

  const rising = share(steps, (step) => step > 0);
  const unitInCells = commonest(present.map(({ unit }) => unit));
  return {
    name,
    sql,
    kind,
    /** The name in lower-case words: "sensorID" and "sensor_id" are both "sensor id". */
    words: name
      .replace(/(?<=\p{Ll})(?=\p{Lu})|[^\p{L}#]+/gu, " ")
      .toLowerCase()
      .trim(),
    unit:
      [unitInCells, unit, name.match(UNIT_IN_NAME)?.[0]].find(
        (text) => text && !NO_UNIT.test(text),
      ) ?? "",
    unitInCells,
    isUnnamed: /^column \d+$/.test(name),
    sample,
    /** The cells of its own kind. */
    texts,
    numbers,
    filled: texts.length / sample.length,
    distinct: new Set(texts).size,
    isWhole: kind === "number" && numbers.every(Number.isInteger),
    /** It goes one way, apart from starting again. */
    isOrdered: steps.length > 0 && Math.max(rising, 1 - rising) >= 0.9,
    isRegular: isCounter(numbers),
  };
}
