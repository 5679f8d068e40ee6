// Which column is a measurement, and how its cells are to be read.
import { anyNumber, quoteText } from "../cells.mjs";
import { share } from "./columns.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {{ label: string, rewrite: (sql: string) => string }} Marks what commas and points mean */

const VALUE_NAME = /\b(value|val|reading|measurement|result|wert|messwert|valeur|valor)\b/;
const IDENTIFIER =
  /(^|\s)(id|#|idx|row|record|seq|sequence|serial|code|flags?|status|qc|type|version|zip|lat|latitude|lon|lng|longitude|unnamed)$|^(id|#)\s|^(index|no|nr|sample|run|trial|batch|lot|year|month|day|week|hour|minute|decimal date)$/;
/** These can be measurements, but are seldom what a file is for. */
const HOUSEKEEPING =
  /\b(no|nr|num|number|counter|quality|qn|batt\w*|rssi|snr|uptime|interval|elevation|accuracy|offset)\b/;
const USUAL_CODE = /^-?(9{2,}(\.9+)?|[67]999|8888|3276[78]|65535|214748364[78]|4294967295)$|^-127$/;

/** @type {Marks} */
const AS_WRITTEN = { label: "as written", rewrite: (sql) => sql };
const DECIMAL_POINT = { ...AS_WRITTEN, label: "a decimal point" };
/** @type {Marks[]} */
const MARKS = [
  { label: "a decimal comma", rewrite: (sql) => `replace(${sql}, ',', '.')` },
  {
    label: "a point for thousands",
    rewrite: (sql) => `replace(replace(${sql}, '.', ''), ',', '.')`,
  },
  { label: "a comma for thousands", rewrite: (sql) => `replace(${sql}, ',', '')` },
];

/** @param {Column} column */
export const isIdentifier = ({ words, isRegular }) => IDENTIFIER.test(words) || isRegular;

/** How much a column of numbers looks like a measurement; 0 or more if nothing is against it. @param {Column} column */
export function merit(column) {
  const { words, distinct, isWhole, isOrdered, filled, texts, numbers } = column;
  const isLongCode =
    isWhole && texts.every((text) => text.length > 5 && text.length === texts[0].length);
  const isIdle = filled < 0.1 || share(numbers, (x) => x === 0) > 0.4;
  return (
    Number(VALUE_NAME.test(words)) -
    2 * Number(isOrdered || isLongCode || isIdle || (isWhole && distinct < 4)) -
    3 * Number(HOUSEKEEPING.test(words)) -
    6 * Number(isIdentifier(column)) -
    12 * Number(distinct === 1)
  );
}

/** The text of a column's numbers, as SQL. @param {Column} column */
export const numberText = ({ sql, unitInCells }) =>
  unitInCells ? `replace(${sql}, ${quoteText(unitInCells)}, '')` : sql;

/**
 * The cells that are neither numbers nor known to mean "missing", as SQL literals. Where there are
 * too many to list, the column is narrowed to the cells that are spelt like numbers.
 * @param {Column} column @param {Cells} cells
 */
export function wordsAmong(column, cells) {
  /** @param {string} text */
  const among = (text) => cells.unreadable(text, `ifnull(${anyNumber(text)}, 0)`);
  const whole = numberText(column);
  const words = among(whole);
  const isWord = `${whole} GLOB '*[^-+0-9.,eE ]*' OR ${whole} GLOB '*[0-9][-+]*'`;
  const text = words ? whole : `iif(${isWord}, NULL, ${whole})`;
  return { text, words: words ?? among(text) ?? [], isNarrowed: !words };
}

/**
 * A statistic settles 1,250 from the rest of its column, but `mssd_number` sees one cell and must
 * be told. These are the ways to tell it: several, if only the file's owner can say.
 * @param {Column} column @param {string} text its SQL @param {string[]} words @param {Cells} cells
 */
export function fittingMarks(column, text, words, cells) {
  const rows = `FROM data WHERE ${text} NOT IN (${words})`;
  /** @param {string} pattern */
  const example = (pattern) =>
    cells.value(`SELECT ${text} ${rows} AND ${text} GLOB '${pattern}' LIMIT 1`);
  const [eitherMark, thousandsPoint, thousandsComma] = MARKS;
  if (!example("*,*")) {
    const doubtful = mayGroupByPoints(column);
    return { marks: doubtful ? [thousandsPoint, DECIMAL_POINT] : [AS_WRITTEN], doubtful };
  }
  /** @param {Marks} marks */
  const meanSquare = ({ rewrite }) =>
    cells.value(`SELECT diffvar(mssd_number(${rewrite(text)}), 0) ${rows}`);
  const settled = Number(cells.value(`SELECT diffvar(${text}, 0) ${rows}`));
  const decimalComma =
    example("*,[0-9]") ??
    example("*,[0-9][0-9]") ??
    example("0,*") ??
    example("*,[0-9][0-9][0-9][0-9]*");
  const agreeing = [AS_WRITTEN, ...MARKS].find(
    (marks) => Math.abs(Number(meanSquare(marks)) - settled) <= 1e-12 * settled,
  );
  const grouped = decimalComma && example("[1-9]*.[0-9][0-9][0-9]");
  if (agreeing && !grouped) {
    return { marks: [agreeing], decimalComma };
  }
  const rivals = decimalComma ? [thousandsPoint, DECIMAL_POINT] : [eitherMark, thousandsComma];
  const marks = rivals.filter((marks) => meanSquare(marks) !== undefined);
  return {
    marks: marks.length ? marks : [AS_WRITTEN],
    decimalComma,
    doubtful: grouped ?? example("*,[0-9][0-9][0-9]"),
  };
}

/** A cell such as 1.120, if the others are like it or like 963. @param {Column} column */
function mayGroupByPoints({ texts }) {
  const grouped = texts.filter((text) => /^-?[1-9]\d{0,2}(\.\d{3})+$/.test(text));
  const small = texts.filter((text) => /^-?\d{1,3}$/.test(text));
  const hundreds = new Set(small.filter((text) => /\d{3}/.test(text)));
  return hundreds.size > 1 && grouped.length + small.length === texts.length
    ? grouped[0]
    : undefined;
}

/**
 * Values that look like a logger's code for "missing": far from the rest, and either a usual code
 * or an extreme that recurs exactly.
 * @param {Float64Array} values NaN for none
 */
export function likelyCodes(values) {
  const sorted = values.filter((x) => !Number.isNaN(x)).sort();
  const distinct = sorted.filter((x, i) => x !== sorted[i - 1]);
  const trim = Math.ceil(distinct.length / 10);
  const [low, high] = [distinct[trim], distinct[distinct.length - 1 - trim]];
  const recurring = [
    sorted[2] === sorted[0] && sorted[0],
    sorted.at(-3) === sorted.at(-1) && sorted.at(-1),
  ];
  return [
    ...distinct.filter((x) => high > low && Math.max(low - x, x - high) > 2 * (high - low)),
  ].filter((x) => USUAL_CODE.test(String(x)) || recurring.includes(x));
}
