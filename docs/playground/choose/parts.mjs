// Times that are spread over several columns.
import { asFormat, asWritten } from "./spellings.mjs";

/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./spellings.mjs").Reading} Reading */
/** @typedef {{ columns: Column[], cell: string, readings: Reading[] }} Joined */
/** @typedef {[name: RegExp, lowest: number, highest: number]} Part */

/** @satisfies {Record<string, Part>} */
const PARTS = {
  year: [/^(year|yr|yy|yyyy|jahr|année|año)$/, 0, 2200],
  month: [/^(month|mon?|mn?th|mm|monat|mois|mes)$/, 1, 12],
  day: [/^(day|d[dy]|tag|jour|día|dia)$/, 1, 31],
  dayOfYear: [/^(day|doy|yday|jday|day of year|julian day)$/, 1, 366],
  hour: [/^(hour|h[hr]?|stunde|heure|hora)$/, 0, 24],
  minute: [/^(minute|min?|m[mn])$/, 0, 59],
  second: [/^(second|sec|ss|sekunde)$/, 0, 59],
  digits: [/^(time|hhmm(ss)?|hour|zeit)$/, 0, 240000],
};
const MIDNIGHT = /[ T](0?0:00(:00)?|12:00(:00)? AM)$/;

/** @param {Column} column @param {number} lowest @param {number} highest */
const counts = ({ isWhole, numbers }, lowest, highest) =>
  isWhole && numbers.every((x) => x >= lowest && x <= highest);

/** @param {Column[]} columns @param {Part} part */
const named = (columns, [name, ...range]) =>
  columns.find((column) => name.test(column.words) && counts(column, ...range));

/** @param {(Column | string)[]} parts @param {string} mark */
const join = (parts, mark) =>
  parts.map((part) => (typeof part === "string" ? part : part.sql)).join(` || '${mark}' || `);

/**
 * A year with a month and perhaps a day, with a quarter, or with a day of the year.
 * @param {Column[]} columns @param {import("../cells.mjs").Cells} cells @returns {Joined[]}
 */
export function datesInParts(columns, cells) {
  /** Without a header, a part follows the one before, and the value comes last. @param {Column | undefined} before @param {Part} part */
  const after = (before, [, ...range]) =>
    columns
      .slice(0, -1)
      .find(
        (column, i) =>
          before && columns[i - 1] === before && column.isUnnamed && counts(column, ...range),
      );
  const year =
    named(columns, PARTS.year) ??
    columns.find((column) => column.isUnnamed && counts(column, 1700, 2100));
  if (!year) {
    return [];
  }
  const month = named(columns, PARTS.month) ?? after(year, PARTS.month);
  const monthName = columns.find(
    ({ kind, texts }) =>
      kind === "text" &&
      /^\p{L}+$/u.test(texts[0]) &&
      cells.read(`${texts[0]} 2000`).kind === "date",
  );
  const day = named(columns, PARTS.day) ?? after(month ?? monthName, PARTS.day);
  const dayOfYear = named(columns, PARTS.dayOfYear);
  const quarter = columns.find(
    ({ words, texts }) =>
      /^(quarter|qtr)$/.test(words) && texts.every((text) => /^Q?[1-4]$/.test(text)),
  );

  /** @param {Column[]} parts @param {string} cell @param {string} [format] */
  const date = (parts, cell, format) => [
    { columns: parts, cell, readings: [format ? asFormat(cell, format) : asWritten(cell)] },
  ];
  if (month) {
    const parts = day ? [year, month, day] : [month, year];
    return date(parts, join(parts, "/"), day && "ymd");
  }
  if (monthName) {
    const parts = day ? [day, monthName, year] : [monthName, year];
    return date(parts, join(parts, " "));
  }
  if (quarter) {
    return date([year, quarter], join([`(3 * ltrim(${quarter.sql}, 'Q') - 2)`, year], "/"));
  }
  return dayOfYear ? date([year, dayOfYear], join([year, dayOfYear], "-"), "%Y-%j") : [];
}

/** Whether a column of dates has no time of day but midnight. @param {Column} column */
export const holdsDays = ({ kind, texts }) =>
  texts.every((text) =>
    kind === "date" ? !text.includes(":") || MIDNIGHT.test(text) : /^(\d{5}|\d{8})$/.test(text),
  );

/** A day with its time of day, if other columns have that. @param {Joined} day @param {Column[]} columns @returns {Joined[]} */
export function withClock(day, columns) {
  // A number named "time" beside a date that never recurs is more likely a measurement.
  const recurs = day.columns.every(({ distinct, texts }) => distinct < 0.9 * texts.length);
  const others = columns.filter(
    (column) => !day.columns.includes(column) && (recurs || column.kind === "clock"),
  );
  const clock = timeOfDay(others);
  if (!clock) {
    return [];
  }
  const hasMidnight = day.columns[0].texts[0].includes(":");
  /** @param {string} sql */
  const dayAlone = (sql) =>
    sql !== day.cell ? `date(${sql})` : hasMidnight ? `date(mssd_datetime(${sql}))` : sql;
  const readings = day.readings
    .filter(({ isClock }) => isClock)
    .map((reading) => ({ ...reading, sql: join([dayAlone(reading.sql), clock.sql], " ") }));
  return [
    {
      columns: [...day.columns, ...clock.parts],
      cell: join([day.cell, ...clock.parts], " "),
      readings,
    },
  ];
}

/** A clock; or hours, minutes and seconds; or digits such as 930. @param {Column[]} columns */
function timeOfDay(columns) {
  /** @param {(string | undefined)[]} fields */
  const printed = ([hours, minutes = "0", seconds = "0"]) =>
    `printf('%02d:%02d:%02d', ${hours}, ${minutes}, ${seconds})`;
  const clock = columns.find(({ kind }) => kind === "clock");
  if (clock) {
    return { parts: [clock], sql: clock.sql };
  }
  const [hour, minute, second, digits] = [PARTS.hour, PARTS.minute, PARTS.second, PARTS.digits].map(
    (part) => named(columns, part),
  );
  if (hour) {
    const parts = [hour, minute, minute && second].flatMap((part) => part ?? []);
    return { parts, sql: printed(parts.map(({ sql }) => sql)) };
  }
  if (digits?.numbers.every((x) => x % 100 < 60)) {
    const { sql, numbers } = digits;
    const fields = numbers.some((x) => x > 2400)
      ? [" / 10000", " / 100 % 100", " % 100"]
      : [" / 100", " % 100"];
    return { parts: [digits], sql: printed(fields.map((field) => sql + field)) };
  }
}
