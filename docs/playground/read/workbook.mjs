// The sheets of an .xlsx workbook. This file and its library are fetched only for one.
import readWorkbook from "read-excel-file/web-worker";
import { HEAD_ROWS } from "./layout.mjs";

const HOUR = 3_600_000;
/** A workbook counts days from one of these. */
const DAY_ZEROS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const LONGEST_DURATION = 60 * 24 * HOUR;

/** @param {ArrayBuffer} bytes */
export async function openWorkbook(bytes) {
  const sheets = await readWorkbook(bytes).catch((cause) => {
    throw new Error(
      "This is a zip archive, but no .xlsx workbook that can be read. Unpack it, or save it as CSV.",
      { cause },
    );
  });
  return sheets
    .filter(({ data }) => data?.length) // a chart sheet has none
    .map(({ sheet, data }) => ({
      name: sheet,
      size: data.filter((row) =>
        row.some((cell) => typeof cell === "number" || /\d/.test(String(cell))),
      ).length,
      gridOf: (/** @type {number} */ rows) => gridOf(data.slice(0, rows)),
    }));
}

/** @param {unknown[][]} data @returns {import("./file.mjs").Grid} */
function gridOf(data) {
  // A column of times of day, or of durations, comes as dates soon after day 0.
  const zeros = data[0].map((_, column) =>
    DAY_ZEROS.find((zero) =>
      data.every(
        ({ [column]: cell }) =>
          !(cell instanceof Date) || Math.abs(cell.getTime() - zero) < LONGEST_DURATION,
      ),
    ),
  );
  /** @param {unknown[]} row */
  const asText = (row) =>
    row.map((cell, column) =>
      cell instanceof Date ? timeText(cell, zeros[column]) : String(cell ?? ""),
    );
  return {
    head: data.slice(0, HEAD_ROWS).map(asText),
    forEach: (take) => data.forEach((row, i) => take(asText(row), i / data.length)),
  };
}

/** @param {Date} cell @param {number | undefined} zero from which it counts hours, if it is no date */
function timeText(cell, zero) {
  // A sheet counts days, so its 00:05 can come out a millisecond short.
  const second = Math.round(cell.getTime() / 1000) * 1000;
  const rounded = Math.abs(cell.getTime() - second) <= 1 ? new Date(second) : cell;
  const [day, time = ""] = (rounded.toJSON() ?? "").replace(/(\.000)?Z/, "").split("T");
  if (zero !== undefined) {
    return String(Math.floor((rounded.getTime() - zero) / HOUR)).padStart(2, "0") + time.slice(2);
  }
  return time === "00:00:00" ? day : `${day} ${time}`;
}
