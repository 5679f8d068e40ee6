// The panels after the report: the control chart, the Allan curve and the papers' summary.
import { count, duration, number, plural } from "../format.mjs";
import { element, paragraph } from "./dom.mjs";
import { plotAllan, plotSeries } from "./plots.mjs";

/**
 * @typedef {import("../choose/plan.mjs").Plan & {
 *   choose: import("./account.mjs").Choose,
 *   report?: import("./findings.mjs").Report,
 * }} Context
 * @typedef {import("../query/results.mjs").Result} Result
 * @typedef {{ columns: string, draw: (result: Result, context: Context) => HTMLElement[] }} View
 */

/** @type {Record<string, string>} */
const RULES = {
  beyond: "beyond the limits",
  run: "in a long run on one side",
  trend: "after five rises or five falls",
  alternating: "after going up and down in turn",
  two_of_three: "with two of three beyond 2σ",
  four_of_five: "with four of five beyond 1σ",
  hugging: "in a long run within 1σ",
  mixture: "in a long run outside 1σ",
};

/** @type {View} */
export const chart = {
  columns: "time,x,centre,sigma,rules",
  draw({ numbers: [times, values, centre, sigma], marks, words }, context) {
    if (!sigma.some((x) => x > 0)) {
      return [paragraph("The series is too short, or too steady, for limits.")];
    }
    const rowsWith = words.map(() => 0);
    marks.forEach((mark) => rowsWith[mark]++);
    const broken = Object.entries(RULES).flatMap(([rule, meaning]) => {
      const rows = words.reduce(
        (sum, word, i) => sum + (word.split(",").includes(rule) ? rowsWith[i] : 0),
        0,
      );
      return rows ? [element("li", `${plural(rows, "value")} ${meaning}`)] : [];
    });
    const [lower, upper] = [-3, 3].map((z) => centre.map((x, row) => x + z * sigma[row]));
    const isFlat = lower.every((x) => x === lower[0]);
    const [low, high] = [lower[0], upper[0]].map((x) => number(x, 6 * sigma[0]));
    const limits = isFlat
      ? `The limits are ${low} and ${high}. By chance, one value in about 60 breaks a Western Electric rule.`
      : "One pair of limits would not fit this series, so each value is judged against what the rows before it predict.";
    const name = isFlat ? "mean" : "expected";
    const series = { times, values, marks, words, name, middle: centre, lower, upper, spans: [] };
    return [
      plotSeries(series, context, 260),
      paragraph(
        `${limits} ${broken.length ? "Red dots break a rule:" : "No value breaks a rule."}`,
      ),
      element("ul", broken),
    ];
  },
};

/** @type {View} */
export const allan = {
  columns: "tau,dev,lower,upper",
  draw({ numbers }, context) {
    // A logarithmic axis has no zero.
    const data = numbers.map((column) =>
      Array.from(column.slice(0, 1000), (x) => (x > 0 ? x : null)),
    );
    const [taus, deviations] = data;
    const lowest = Math.min(...deviations.map((x) => x ?? Infinity));
    if (lowest === Infinity) {
      return [paragraph("The series is too short, or too steady, for a curve.")];
    }
    const tau = Number(taus[deviations.indexOf(lowest)]);
    const span = context.isClock ? duration(tau) : `${number(tau)} ${context.timeUnit}`.trim();
    return [
      plotAllan(data, context),
      paragraph(`It is lowest, ${number(lowest)}, at τ = ${span}.`),
    ];
  },
};

/** @type {View} */
export const summary = {
  columns: "summary",
  draw: ({ head }) => head.flatMap(([json]) => inWords(JSON.parse(String(json))).map(paragraph)),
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
      : `By this method the noise is ${sigma(s.sigma)}, between ${sigma(s.sigma_lower)} and ` +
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
