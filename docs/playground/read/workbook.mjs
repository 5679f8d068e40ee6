// The sheets of an .xlsx workbook. This file and its library are fetched only for one.
import readWorkbook from "read-excel-file/web-worker";
import { HEAD_ROWS } from "./layout.mjs";

const DAY_ZERO = Date.UTC(1899, 11, 30);

/** @param {ArrayBuffer} bytes */
export async function openWorkbook(bytes) {
  const sheets = await readWorkbook(bytes).catch((cause) => {
    throw new Error(
      "This is a zip archive, but no .xlsx workbook that can be read. Unpack it, or save it as CSV.",
      { cause },
    );
  });
  return sheets
    .filter(({ data }) => data.length)
    .map(({ sheet, data }) => ({
      name: sheet,
      size: data.filter((row) => row.some((cell) => typeof cell === "number")).length,
      /** @type {import("./file.mjs").Grid} */
      grid: {
        head: data.slice(0, HEAD_ROWS).map((row) => row.map(asText)),
        forEach: (take) => data.forEach((row, i) => take(row.map(asText), i / data.length)),
      },
    }));
}

/** @param {unknown} cell */
function asText(cell) {
  if (!(cell instanceof Date)) {
    return String(cell ?? "");
  }
  // A sheet counts days, so its 00:05 can come out a millisecond short.
  const second = Math.round(cell.getTime() / 1000) * 1000;
  const rounded = Math.abs(cell.getTime() - second) <= 1 ? new Date(second) : cell;
  const [day, time = ""] = (rounded.toJSON() ?? "").replace(/(\.000)?Z/, "").split("T");
  // Times of day, and lengths of time, are dates soon after the sheet's day 0.
  const hours = Math.floor((rounded.getTime() - DAY_ZERO) / 3_600_000);
  if (hours >= 0 && hours < 24 * 60) {
    return String(hours).padStart(2, "0") + time.slice(2);
  }
  return time === "00:00:00" ? day : `${day} ${time}`;
}
