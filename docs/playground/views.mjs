// What a panel shows of a result.
import { element } from "./dom.mjs";
import { count, duration, number } from "./format.mjs";
import { plotAllan, plotChart } from "./plots.mjs";

/** @typedef {import("./worker.mjs").Result} Result */
/** @typedef {{ value: string, time: string, isClock: boolean, byRow: boolean }} Axes */
/** @typedef {{ columns: string, draw: (result: Result, axes: Axes) => HTMLElement[] }} View */

const TABLE_ROWS = 100;

/** @param {string} text */
const paragraph = (text) => element("p", text);

/** For a query that has other columns than its view draws. @param {Result} result */
export function drawTable({ names, columns }) {
  const table = document.createElement("table");
  table
    .createTHead()
    .insertRow()
    .append(...names.map((name) => element("th", name)));
  const body = table.createTBody();
  const rows = columns[0]?.length ?? 0;
  for (let i = 0; i < Math.min(rows, TABLE_ROWS); i++) {
    const row = body.insertRow();
    columns.forEach((column) => (row.insertCell().textContent = String(column[i] ?? "NULL")));
  }
  return [
    table,
    paragraph(rows > TABLE_ROWS ? `The first ${TABLE_ROWS} of ${count(rows)} rows.` : ""),
  ];
}

/** A plot takes finite numbers, and null for a gap. @param {Result} result */
const plottable = ({ columns }) =>
  columns.map((column) =>
    column instanceof Float64Array
      ? column
      : column.map((cell) =>
          typeof cell === "bigint" || Number.isFinite(cell) ? Number(cell) : null,
        ),
  );

/** @type {View} */
export const summary = {
  columns: "summary",
  draw: ({ columns }) =>
    [...columns[0]]
      .slice(0, TABLE_ROWS)
      .flatMap((json) => inWords(JSON.parse(String(json))).map(paragraph)),
};

/** @param {Record<string, number>} s the keys of diff_summary, each of which can be null */
function inWords(s) {
  const values = `Values: ${count(s.n)}${s.missing ? `, and ${count(s.missing)} missing` : ""}.`;
  if (s.sd === 0) {
    return [`${values} All are ${s.mean}, so there is no noise to measure.`];
  }
  if (s.vn_ratio_pvalue === null) {
    return [`${values} Too few of them are neighbours to measure the noise.`];
  }
  const p = s.vn_ratio_pvalue < 0.001 ? "p < 0.001" : `p = ${s.vn_ratio_pvalue.toPrecision(2)}`;
  /** @param {number} x */
  const sigma = (x) => number(x, 10 * (s.sigma_upper - s.sigma_lower));
  return [
    s.sigma === null
      ? "The series has no single level of noise: it changes about as fast as it is sampled, its " +
        "noise is correlated, or it is too short to tell."
      : `The noise is ${sigma(s.sigma)}, between ${sigma(s.sigma_lower)} and ` +
        `${sigma(s.sigma_upper)} with 95% confidence. That is its standard deviation, once ` +
        `differences of order ${s.order} have removed any trend.`,
    s.vn_ratio_pvalue < 0.05
      ? "The level drifts, or the noise is correlated: neighbours are more alike than chance " +
        `would make them (${p}).`
      : `There is no sign that the level drifts (${p}).`,
    `${values} Their mean is ${number(s.mean, s.sd)}. Their plain standard deviation, which ` +
      `counts any drift as noise, is ${number(s.sd)}.`,
  ];
}

/** @type {View} */
export const chart = {
  columns: "time,value,mean,lower,upper",
  draw(result, axes) {
    const data = plottable(result);
    const [, values, , lower, upper] = data;
    /** @type {number[][]} */
    const [outside, alone] = [[], []];
    values.forEach((x, i) => {
      if (x !== null && (x < (lower[i] ?? x) || x > (upper[i] ?? x))) {
        outside.push(i);
      } else if (x !== null && (values[i - 1] ?? values[i + 1] ?? null) === null) {
        alone.push(i); // no line leads to it
      }
    });
    const limits =
      typeof lower[0] === "number" && typeof upper[0] === "number"
        ? `The shaded limits are ${number(lower[0], upper[0] - lower[0])} and ` +
          `${number(upper[0], upper[0] - lower[0])}. Values outside them: ${count(outside.length)}.`
        : "There are too few values for limits.";
    const note = axes.byRow ? "The clock goes back within the series, so it is drawn by row." : "";
    return [plotChart(data, outside.concat(alone), axes), paragraph(limits), paragraph(note)];
  },
};

/** @type {View} */
export const allan = {
  columns: "tau,dev,lower,upper",
  draw(result, axes) {
    // A logarithmic axis has no zero.
    const data = plottable(result).map((column) => [...column].map((x) => (x && x > 0 ? x : null)));
    const [taus, deviations] = data;
    const lowest = deviations.reduce(
      (/** @type {number} */ least, x) => Math.min(least, x ?? least),
      Infinity,
    );
    if (lowest === Infinity) {
      return [paragraph("The series is too short, or too steady, for a curve.")];
    }
    const tau = Number(taus[deviations.indexOf(lowest)]);
    return [
      plotAllan(data, axes),
      paragraph(
        "How much an average over τ differs from the next, with 95% limits. It is lowest, " +
          `${number(lowest)}, at τ = ${axes.isClock ? duration(tau) : number(tau)}.`,
      ),
    ];
  },
};
