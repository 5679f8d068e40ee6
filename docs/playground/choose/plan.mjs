// Decides which series a table holds, and gives an account of each decision.
import { anyNumber, quoteText } from "../cells.mjs";
import { excerpt, plural } from "../format.mjs";
import { profileColumns } from "./columns.mjs";
import { nearlyEqual } from "./series.mjs";
import { asNumber } from "./spellings.mjs";
import { BY_ROW, RANK, fittingReadings, possibleTimes, unevenness, withoutTime } from "./time.mjs";
import { FEWEST_VALUES, bestReading } from "./trial.mjs";
import { fittingMarks, isIdentifier, numberText, wordsAmong } from "./value.mjs";

/** @typedef {import("../cells.mjs").Cells} Cells */
/** @typedef {import("../choices.mjs").Account} Account */
/** @typedef {import("../choices.mjs").Choices} Choices */
/** @typedef {import("./columns.mjs").Column} Column */
/** @typedef {import("./time.mjs").Time} Time */
/** @typedef {ReturnType<typeof makePlan>} Plan */

const ONE_SERIES = "(one series)";
const FIRST_ROWS = 8;
const LAST_ROWS = 12;
const TOTAL =
  /^((grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|mittelwert|median|min(imum)?|max(imum)?|std\.? ?dev|count)\b/i;

/** @typedef {{ names: string[], units: string[], value?: string }} Table */

/** @param {Table} table @param {Cells} cells @param {Choices} choices */
function examine(table, cells, choices) {
  const columns = profileColumns(table, cells);
  if (!columns.some(({ kind }) => kind === "number")) {
    return undefined;
  }
  const times = possibleTimes(columns, cells);
  return {
    columns,
    times,
    ...bestReading(columns, times, cells, { value: table.value, ...choices }),
  };
}

/** Whether a table passes the test, with a time of its own. @param {Table} table @param {Cells} cells */
export function holdsSeries(table, cells) {
  const found = cells.rowCount >= FEWEST_VALUES && examine(table, cells, {});
  return Boolean(found && !found.doubt && found.time.rank > RANK.counter);
}

/** @param {Table} table @param {Cells} cells @param {Choices} choices */
export function makePlan(table, cells, choices) {
  const firstRows = cells.rows(`SELECT * FROM data LIMIT ${FIRST_ROWS}`);
  const found = examine(table, cells, choices);
  if (!found) {
    throw new Error(
      firstRows.length
        ? `No column holds numbers. The first row is ${excerpt([firstRows[0]])}.`
        : "There are no rows below the header.",
    );
  }
  const { columns, times, time, value, labels, by, measured, doubt } = found;

  /** @type {Account} */
  const account = { controls: [], remarks: [] };
  /** Conditions that the rows must meet. @type {string[]} */
  const where = [];
  const context = { cells, choices, account, where };
  account.controls.push({ key: "value", label: "Value", options: table.names, chosen: value.name });
  leaveOutTotals(columns, value, context);
  const { sql: t, isClock } = readTime(time, times, context);
  const series = splitSeries(labels, by, value, context);
  const isOpen = series ? `${series.sql} = ${quoteText(series.open)}` : "1";
  const x = readValue(value, isOpen, context);
  if (!series && value.filled < 1) {
    leaveOutEvents(time, value, context);
  }

  const unitColumn = columns.find(
    ({ words, kind }) => /^units?( of measurement)?$/.test(words) && kind === "text",
  );
  const open = `FROM data WHERE ${all([...where, isOpen])}`;
  const units = unitColumn && cells.rows(`SELECT DISTINCT ${unitColumn.sql} ${open} LIMIT 2`);
  return {
    ...account,
    doubt: doubt && {
      text: doubt,
      names: table.names,
      rows: firstRows.map((row) => row.map((cell) => String(cell ?? "").slice(0, 40))),
    },
    /** Expressions over the table. There is no `x` while a question waits for its answer. */
    sql: { t, x: doubt ? undefined : x, where, series },
    time: time === BY_ROW ? "row" : time.label,
    timeUnit: isClock ? "" : (time.columns[0]?.unit ?? "rows"),
    isClock,
    value: value.name,
    unit: units?.length === 1 ? String(units[0][0] ?? "") : value.unit,
    otherValues: measured
      .filter(
        (column) =>
          column !== value &&
          column.distinct > 1 &&
          !isIdentifier(column) &&
          !series?.names.includes(column.name),
      )
      .map(({ name }) => name),
  };
}

/** @typedef {{ cells: Cells, choices: Choices, account: Account, where: string[] }} Context */

/** @param {string[]} conditions */
const all = (conditions) => conditions.join(" AND ") || "1";

/**
 * Leaves out the rows that fail a condition, and says so.
 * @param {string} condition @param {string} why @param {{ label: string, choices: Choices }} change @param {Context} context
 */
function leaveOut(condition, why, change, { cells, account, where }) {
  const rows = `FROM data WHERE ${all(where)} AND (${condition}) IS NOT TRUE`;
  const count = Number(cells.value(`SELECT count(*) ${rows}`));
  if (count) {
    const examples = excerpt(cells.rows(`SELECT * ${rows} LIMIT 4`));
    account.remarks.push({ text: `Left out ${plural(count, "row")} ${why}: ${examples}.`, change });
    where.push(condition);
  }
}

/**
 * The rows near the end with a word such as Total, or a last value that is the sum of the others.
 * @param {Column[]} columns @param {Column} value @param {Context} context
 */
function leaveOutTotals(columns, value, context) {
  const { cells, choices, account } = context;
  if (choices.totals) {
    account.remarks.push({
      text: "Rows of totals count as readings.",
      change: { label: "Leave them out", choices: { totals: undefined } },
    });
    return;
  }
  const change = {
    label: "Keep, and order by row",
    choices: { totals: "kept", time: BY_ROW.label },
  };
  for (const { sql } of columns) {
    const words = cells
      .rows(`SELECT ${sql} FROM data WHERE rowid > ${cells.rowCount - LAST_ROWS}`)
      .map(([cell]) => String(cell))
      .filter((text) => TOTAL.test(text))
      .map(quoteText)
      .filter((word) => cells.value(`SELECT count(*) FROM data WHERE ${sql} = ${word}`) === 1);
    if (words.length) {
      leaveOut(`ifnull(${sql}, '') NOT IN (${words.join(", ")})`, "of totals", change, context);
    }
  }
  const last = `FROM data WHERE rowid = ${cells.rowCount}`;
  const total = Number(cells.value(`SELECT ${anyNumber(value.sql)} ${last}`));
  if (
    cells.rowCount > 5 &&
    value.numbers.filter((x) => Math.abs(x) >= Math.abs(total) / 2).length <= 1
  ) {
    const sum = Number(cells.value(`SELECT total(${anyNumber(value.sql)}) FROM data`));
    if (Math.abs(sum / total - 2) < 1e-6) {
      leaveOut(`rowid < ${cells.rowCount}`, "of totals", change, context);
    }
  }
}

/** Notes between the readings would cut the series. @param {Time} time @param {Column} value @param {Context} context */
function leaveOutEvents(time, value, context) {
  const isReading = `ifnull(${value.sql}, '') <> ''`;
  const { cells, choices } = context;
  if (!choices.blanks && unevenness(time, cells, isReading) < unevenness(time, cells)) {
    const change = { label: "Keep as gaps", choices: { blanks: "kept" } };
    leaveOut(isReading, "between the readings", change, context);
  }
}

/** @param {Time} time @param {Time[]} times @param {Context} context */
function readTime(time, times, context) {
  const { cells, choices, account } = context;
  const { cell, columns } = time;
  account.controls.push({
    key: "time",
    label: "Time",
    options: times.map(({ label }) => label),
    chosen: time.label,
  });

  if (time.remark) {
    account.remarks.push({ text: time.remark });
  }

  const likely = fittingReadings(time, cells);
  const isNumber = columns.length === 1 && columns[0].kind === "number";
  const readings =
    isNumber && likely.every(({ isClock }) => isClock) ? [...likely, asNumber(cell)] : likely;
  const chosen = readings.find(({ label }) => label === choices["time-reading"]);
  const reading = chosen ?? likely[0];
  if (readings.length > 1 || time.readings.length > 1) {
    const question = {
      text: `How is the time “${columns[0].texts[0]}” meant?`,
      answers: likely.map(({ label }) => label),
    };
    account.controls.push({
      key: "time-reading",
      label: "Times are",
      options: readings.map(({ label }) => label),
      chosen: reading.label,
      question: !chosen && likely.length > 1 ? question : undefined,
    });
  }
  const untimed = withoutTime(cell, reading, cells) ?? [];
  if (untimed.length) {
    const change = { label: "Keep, and order by row", choices: { time: BY_ROW.label } };
    leaveOut(`${cell} NOT IN (${untimed.join(", ")})`, "without a time", change, context);
  }
  if (!isNumber || reading.isClock) {
    return reading;
  }
  // Which reading of 1,250 is right matters little for a time, so nobody is asked.
  const { marks } = fittingMarks(columns[0], numberText(columns[0]), untimed, cells);
  return { ...reading, sql: marks[0].rewrite(numberText(columns[0])) };
}

/** @param {Column} value @param {string} isOpen the rows of the open series @param {Context} context */
function readValue(value, isOpen, context) {
  const { cells, choices, account, where } = context;
  const { text, words: everyWord, isNarrowed } = wordsAmong(value, cells);
  if (isNarrowed) {
    account.remarks.push({ text: "Many values are no numbers. Each leaves a gap." });
  }
  const { marks, decimalComma, doubtful } = fittingMarks(value, text, everyWord, cells);
  const chosen =
    marks.length > 1 ? marks.find(({ label }) => label === choices["value-reading"]) : marks[0];
  if (marks.length > 1 || chosen?.rewrite(text) !== text) {
    const options = marks.map(({ label }) => label);
    const question = chosen
      ? undefined
      : { text: `What does the value “${doubtful}” have?`, answers: options };
    account.controls.push({
      key: "value-reading",
      label: "Values have",
      options,
      chosen: chosen?.label,
      question,
    });
  }
  if (decimalComma) {
    account.remarks.push({ text: `The values have decimal commas, as in “${decimalComma}”.` });
  }

  const rows = `FROM data WHERE ${text} IN (${everyWord}) AND ${all(where)}`;
  const found = everyWord.length
    ? cells.rows(
        `SELECT ${text}, quote(${text}), sum(${isOpen}) ${rows} GROUP BY 1 ORDER BY 3 DESC`,
      )
    : [];
  const words = found.map(([, literal]) => String(literal));
  if (words.length && choices.words) {
    const change = { label: "Keep as gaps", choices: { words: undefined } };
    leaveOut(`${text} NOT IN (${words.join(", ")})`, "without a number", change, context);
  } else if (found[0]?.[2]) {
    const own = found.filter(([, , rows]) => rows);
    const count = own.reduce((sum, [, , rows]) => sum + Number(rows), 0);
    account.remarks.push({
      text: `Left out ${plural(count, "value")} with no number: ${excerpt(own.map(([word]) => [word]))}. Each leaves a gap.`,
      change: { label: "Close the gaps", choices: { words: "dropped" } },
    });
  }
  const codes = choices.codes?.split(",").map(Number) ?? [];
  if (codes.length) {
    account.remarks.push({
      text: `${codes.join(" and ")} ${codes.length > 1 ? "are" : "is"} treated as missing.`,
      change: { label: "Undo", choices: { codes: undefined } },
    });
  }
  return (
    chosen &&
    `mssd_number(${[chosen.rewrite(text), ...words.map(chosen.rewrite), ...codes].join(", ")})`
  );
}

/** @param {Column[]} labels @param {Column[]} likely @param {Column} value @param {Context} context */
function splitSeries(labels, likely, value, { cells, choices, account, where }) {
  /** @param {Column[]} by */
  const nameOf = (by) => by.map(({ name }) => name).join(" + ") || ONE_SERIES;

  const sets = [[], ...(likely.length > 1 ? [likely] : []), ...labels.map((label) => [label])];
  const by = sets.find((set) => nameOf(set) === choices.by) ?? likely;
  if (labels.length) {
    account.controls.push({
      key: "by",
      label: "Series by",
      options: sets.map(nameOf),
      chosen: nameOf(by),
    });
  }
  if (!by.length) {
    return undefined;
  }
  // In a database a label can be a number or NULL. As text it equals what the page shows.
  const sql = `printf('${by.map(() => "%s").join(", ")}', ${by.map(({ sql }) => sql).join(", ")})`;
  // A stray label with a row or two is not the first series, and nor is one that never varies.
  const numbers = `FILTER (WHERE ${value.sql} GLOB '*[0-9]*' AND ${value.sql} NOT GLOB '*:*')`;
  const inOrder = `ORDER BY count(*) ${numbers} < ${FEWEST_VALUES},
    min(${value.sql}) ${numbers} = max(${value.sql}) ${numbers}, min(rowid) LIMIT 1000`;
  const found = cells
    .rows(`SELECT ${sql} FROM data WHERE ${all(where)} GROUP BY 1 ${inOrder}`)
    .map(String);
  const alike = nearlyEqual(found);
  if (alike) {
    account.remarks.push({
      text: `“${alike.join("” and “")}” count as two series, though they differ only in spelling.`,
    });
  }
  return { sql, names: by.map(({ name }) => name), open: choices.open ?? found[0] ?? "" };
}
