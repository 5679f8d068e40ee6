// The ways in which one column can spell a time.
import { quoteText } from "../cells.mjs";
import { share } from "./columns.mjs";

/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {{ label: string, sql: string, isClock: boolean }} Reading */

const ORDERS = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };
const EPOCHS = { s: "seconds", ms: "milliseconds", us: "microseconds", ns: "nanoseconds" };
const COMPACT_STAMP =
  /^(18|19|20)\d\d(0[1-9]|1[0-2])(([0-2]\d|3[01])([01]\d|2[0-3])?([0-5]\d){0,2})?$/;
/** Spellings that `mssd_time` does not know. */
const PATTERNS = [
  ...["%H%M", "%H%M%S", "%H:%M", "%H:%M:%S"].flatMap((clock) =>
    [..." _-"].map((mark) => `%Y%m%d${mark}${clock}`),
  ),
  ...["%Y-%m-%d_%H-%M-%S", "%Y-%m-%d_%H:%M:%S", "%Y-%m-%d-%H-%M-%S", "%Y-%m-%d %H.%M.%S"],
  ...["%Y:%m:%d %H:%M:%S", "%d/%b/%Y:%H:%M:%S %z", "%YM%m", "%Y-%j", "%b-%y", "%Y %b"],
  ...["%Y-M%m", "%m/%d %H:%M", "%m/%d %H:%M:%S", "%m-%dT%H:%M:%S", "%b %d %H:%M:%S"],
];

/** @param {string} cell @returns {Reading} */
export const asNumber = (cell) => ({ label: "plain numbers", sql: cell, isClock: false });
/** @param {string} cell @returns {Reading} */
export const asWritten = (cell) => ({ label: "as written", sql: cell, isClock: true });
/** @param {string} cell @param {string} format @param {number} [firstYear] @returns {Reading} */
export const asFormat = (cell, format, label = format, firstYear = undefined) => ({
  label,
  sql: `mssd_datetime(${cell}, '${format}'${firstYear ? `, ${firstYear}` : ""})`,
  isClock: true,
});

/** @param {string} cell @param {string[]} examples */
export function dateReadings(cell, examples) {
  const [, mark, last] = examples[0].match(/^(?:\p{L}+,? )?\d\d?([-/.])\d\d?\1(\d+)/u) ?? [];
  // The extension's own century would put '50 to '68 in the future.
  const isOld = examples.some((text) => /^\w\w?[-/.]\w+[-/.](5\d|6[0-8])\b/.test(text));
  /** @param {string} order @param {string} label */
  const inOrder = (order, label) => asFormat(cell, order, label, isOld ? 1950 : undefined);
  if (!mark) {
    return [isOld ? inOrder("dmy", ORDERS.dmy) : asWritten(cell)];
  }
  const impossible = [mark === "." && "mdy", last.length > 2 && "ymd"];
  return Object.entries(ORDERS)
    .filter(([order]) => !impossible.includes(order))
    .map(([order, label]) => inOrder(order, label));
}

/** Text that is a time in a rarer spelling. @param {Column} column @param {import("../cells.mjs").Cells} cells */
export function textReadings({ sql, texts }, cells) {
  const example = texts[texts.length >> 1] ?? "";
  const [, day] = example.match(/^\d\d?:[\d:.]+ (.+)/) ?? [];
  if (day && cells.read(day).kind === "date") {
    const space = `instr(${sql}, ' ')`;
    const dayFirst = `substr(${sql}, ${space} + 1) || ' ' || substr(${sql}, 1, ${space} - 1)`;
    return dateReadings(dayFirst, [day]);
  }
  if (/^\d{4}\W?Q[1-4]$/.test(example)) {
    const month = `(3 * substr(${sql}, -1) - 2) || '/' || substr(${sql}, 1, 4)`;
    return [asWritten(`iif(${sql} GLOB '*Q[1-4]', ${month}, NULL)`)];
  }
  const fitting = PATTERNS.find((pattern) =>
    cells.value(`SELECT ${asFormat(quoteText(example), pattern).sql}`),
  );
  return fitting ? [asFormat(sql, fitting)] : [];
}

/** Numbers that stand for dates, by their digits or their size. @param {Column} column */
export function stampReadings({ sql, texts, numbers, words }) {
  if (share(texts, (text) => COMPACT_STAMP.test(text)) > 0.98) {
    const { length } = texts[0];
    return [asFormat(sql, "%Y%m%d%H%M%S".slice(0, length - 2), "YYYYMMDDhhmmss".slice(0, length))];
  }
  /** @param {number} low @param {number} high */
  const within = (low, high) => share(numbers, (x) => x >= low && x < high) > 0.9;
  const [from1989, to2039] = [6e8, 2.2e9];
  const epoch = Object.entries(EPOCHS).find((_, i) =>
    within(from1989 * 1000 ** i, to2039 * 1000 ** i),
  );
  if (epoch) {
    return [asFormat(sql, epoch[0], `${epoch[1]} from 1970`)];
  }
  if (within(2.4e6, 2.5e6) && /jd|julian|date/.test(words)) {
    return [asFormat(sql, "julian", "Julian days")];
  }
  if (within(25_000, 55_000) && /date|datum|time|day/.test(words)) {
    const serial = asFormat(sql, "excel", "a spreadsheet’s dates");
    return /date|datum/.test(words) ? [serial] : [serial, asNumber(sql)];
  }
  return [];
}
