// Times that are spread over several columns.
import { best } from "../choices.mjs";
import { asFormat, asWritten } from "./spellings.mjs";

/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./spellings.mjs").Reading} Reading */
/** @typedef {{ columns: Column[], cell: string, readings: Reading[], remark?: string }} Joined */
/** @typedef {[name: RegExp, lowest: number, highest: number]} Part */

/** @satisfies {Record<string, Part>} */
const PARTS = {
  year: [/^(year|yr|yy|yyyy|jahr|année|año)$/, 0, 2200],
  month: [/^(month|mon?|mn?th|mm|monat|mois|mes)$/, 1, 12],
  day: [/^(day|d[dy]|tag|jour|día|dia)$/, 1, 31],
  dayOfYear: [/^(day|doy|yday|jday|day of year|julian day)$/, 1, 366],
  week: [/^(week|wk|iso week|kw|woche)$/, 1, 53],
  hour: [/^(hour|h[hr]?|stunde|heure|hora)$/, 0, 24],
  minute: [/^(minute|min?|m[mn])$/, 0, 59],
  second: [/^(second|sec|ss|sekunde)$/, 0, 59],
  digits: [/^(time|hhmm(ss)?|hour( minute)?|hr ?mi?n|zeit|[a-z]st|utc)$/, 0, 240000],
};
/** How the parts follow the year, where there is no header to name them. */
const USUAL_ORDERS = /** @type {const} */ ([
  ["month", "day", "hour", "minute", "second"],
  ["dayOfYear", "hour", "minute", "second"],
  ["dayOfYear", "digits"],
]);
const CLOCK_NAME = /^((local|start) )?(time|zeit|uhrzeit|heure|hora)( utc| local| of day)?$/;
const MIDNIGHT = /[ T](0?0:00(:00)?|12:00(:00)? AM)$/;

/** @param {Column} column @param {number} lowest @param {number} highest */
const counts = ({ isWhole, numbers }, lowest, highest) =>
  isWhole && numbers.every((x) => x >= lowest && x <= highest);

/** @typedef {Partial<Record<keyof PARTS, Column>>} Parts */

/** The columns that are parts of a time, by their names or else by their order. @param {Column[]} columns @returns {Parts} */
function findParts(columns) {
  const start = columns
    .slice(0, -1)
    .findIndex((column) => column.isUnnamed && counts(column, 1600, 2100));
  if (start < 0) {
    return Object.fromEntries(
      Object.entries(PARTS).map(([part, [name, ...range]]) => [
        part,
        columns.find((column) => name.test(column.words) && counts(column, ...range)),
      ]),
    );
  }
  /** @param {Parts} parts */
  const distinct = (parts) => {
    const samples = Object.values(parts).map(({ sample }) => sample);
    return new Set(samples[0].map((_, row) => samples.map((sample) => sample[row]).join())).size;
  };
  // The last column is left for the value. The parts end where they tell most rows apart.
  const [year, ...rest] = columns.slice(start, -1);
  /** Some give the day of the year, and then its month and day. @param {number} day @param {number} i */
  const isSaidAgain = (day, i) =>
    Date.UTC(year.numbers[i], 0, day) ===
    Date.UTC(year.numbers[i], rest[1]?.numbers[i] - 1, rest[2]?.numbers[i]);
  rest.splice(0, Number(rest[0]?.numbers.every(isSaidAgain)));
  const tried = USUAL_ORDERS.flatMap((order) => {
    const misfit = order.findIndex((part, i) => {
      const [, ...range] = PARTS[part];
      return !rest[i]?.isUnnamed || !counts(rest[i], ...range);
    });
    const entries = order
      .slice(0, misfit < 0 ? undefined : misfit)
      .map((part, i) => [part, rest[i]]);
    return entries.map(
      (_, i) => /** @type {Parts} */ ({ year, ...Object.fromEntries(entries.slice(0, i + 1)) }),
    );
  });
  return best([{ year }, ...tried], distinct);
}

/** pandas writes a month as 3.0. @param {Column} column */
const digitsOf = ({ sql, isWhole, texts }) =>
  isWhole && texts[0].includes(".") ? `CAST(${sql} AS INTEGER)` : sql;

/** @param {(Column | string)[]} parts @param {string} mark */
const join = (parts, mark) =>
  parts.map((part) => (typeof part === "string" ? part : digitsOf(part))).join(` || '${mark}' || `);

/**
 * A year with a month and perhaps a day, with a quarter, a week or a day of the year; or a day in no year.
 * @param {Column[]} columns @param {import("../cells.mjs").Cells} cells @returns {Joined[]}
 */
export function datesInParts(columns, cells) {
  const { year, month, day, dayOfYear, week, hour, digits } = findParts(columns);
  const monthName = columns.find(
    ({ kind, texts }) =>
      kind === "text" &&
      /^\p{L}+$/u.test(texts[0]) &&
      cells.read(`${texts[0]} 2000`).kind === "date",
  );
  const quarter = columns.find(
    ({ words, texts }) =>
      /^(quarter|qtr)$/.test(words) && texts.every((text) => /^Q?[1-4]$/.test(text)),
  );

  /** @param {Column[]} parts @param {string} cell @param {string} [format] */
  const date = (parts, cell, format) => [
    { columns: parts, cell, readings: [format ? asFormat(cell, format) : asWritten(cell)] },
  ];
  if (!year) {
    const parts = month && day ? [month, day] : dayOfYear && (hour ?? digits) ? [dayOfYear] : [];
    if (!parts.length || columns.some(({ kind }) => kind === "date")) {
      return [];
    }
    const cell = join(parts, "/");
    const isLeap = cells.value(`SELECT 1 FROM data WHERE ${cell} IN ('2/29', '02/29', '366')`);
    const standIn = isLeap ? 1904 : 1900;
    const remark = `The times have no year, so they are put in ${standIn}.`;
    return [{ ...date(parts, `'${standIn}/' || ${cell}`, parts[1] ? "ymd" : "%Y/%j")[0], remark }];
  }
  if (month) {
    const parts = day ? [year, month, day] : [month, year];
    return date(parts, join(parts, "/"), day && "ymd");
  }
  if (monthName) {
    const next = columns.slice(0, -1)[columns.indexOf(monthName) + 1];
    const ofMonth = day ?? (next?.isUnnamed && counts(next, 1, 31) && next);
    const parts = ofMonth ? [ofMonth, monthName, year] : [monthName, year];
    return date(parts, join(parts, " "));
  }
  if (quarter) {
    return date([year, quarter], join([`(3 * ltrim(${quarter.sql}, 'Q') - 2)`, year], "/"));
  }
  if (week && !dayOfYear) {
    const monday = `date(${digitsOf(year)} || '-01-04', (7 * ${week.sql} - 13) || ' days', 'weekday 1')`;
    return date([year, week], monday);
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
  const clocks = columns.filter(
    ({ kind, words, isUnnamed, texts }) =>
      kind === "clock" &&
      (recurs || isUnnamed || CLOCK_NAME.test(words)) &&
      texts.every((text) => parseInt(text) <= 24),
  );
  const parts = findParts(
    columns.filter((column) => column.isUnnamed || !day.columns.includes(column)),
  );
  const next = columns[columns.indexOf(day.columns[0]) + 1];
  const isDigits =
    day.columns.length === 1 &&
    next?.isUnnamed &&
    next.texts.every((text) => /^[0-2]\d{3}$/.test(text));
  const clock = timeOfDay(clocks, !recurs ? {} : isDigits ? { digits: next } : parts);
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
      ...day,
      columns: [...day.columns, ...clock.parts],
      cell: join([day.cell, ...clock.parts], " "),
      readings,
    },
  ];
}

/** A clock; or hours, minutes and seconds; or digits such as 930. @param {Column[]} clocks @param {Parts} parts */
function timeOfDay(clocks, { hour, minute, second, digits }) {
  /** @param {(string | undefined)[]} fields */
  const printed = ([hours, minutes = "0", seconds = "0"]) =>
    `printf('%02d:%02d:%02d', ${hours}, ${minutes}, ${seconds})`;
  const clock = clocks.find(({ words }) => CLOCK_NAME.test(words)) ?? clocks[0];
  if (clock) {
    return { parts: [clock], sql: clock.sql };
  }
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
