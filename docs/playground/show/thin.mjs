// Picks the rows that a plot needs, so that a million are drawn as fast as a few thousand.

import { DAY } from "../format.mjs";

const SLICES = 1500;
const GAP_STEPS = 1.5;

/**
 * Times that never go back: a time of day goes on past midnight, and a repeated hour stands still.
 * @param {Float64Array} times
 */
export function forwards(times) {
  let [days, latest] = [0, -Infinity];
  return times.map((time, i) => {
    days += Number(times[i - 1] - time > DAY / 2 && times[i - 1] <= DAY);
    latest = time + days * DAY > latest ? time + days * DAY : latest;
    return latest;
  });
}

/** The longest step that is no gap. @param {Float64Array} times */
export function longestStep(times) {
  const stride = Math.ceil(times.length / 5000);
  const steps = [];
  for (let i = 1; i < times.length; i += stride) {
    steps.push(times[i] - times[i - 1]);
  }
  const sorted = steps.filter((step) => step > 0).sort((a, b) => a - b);
  return GAP_STEPS * (sorted[sorted.length >> 1] ?? Infinity);
}

/**
 * Of each thin slice of the time from `from` to `to`, the rows that are first, last, lowest or
 * highest, and the lowest and highest with each mark. NaN stands between rows that a gap parts.
 * @param {{ times: Float64Array, values: Float64Array, marks: Uint8Array, step: number }} series
 * @param {number} from @param {number} to
 */
export function thin({ times, values, marks, step }, from, to) {
  const width = (to - from) / SLICES;
  const start = Math.max(times.findIndex((time) => time >= from) - 1, 0);
  /** @type {number[]} */
  const rows = [];
  for (let row = start; row < times.length && !(times[row - 1] > to);) {
    const first = row;
    /** @type {number[][]} */
    const [lowest, highest] = [[], []];
    do {
      const mark = marks[row];
      if (!Number.isNaN(values[row])) {
        lowest[mark] = values[lowest[mark]] <= values[row] ? lowest[mark] : row;
        highest[mark] = values[highest[mark]] >= values[row] ? highest[mark] : row;
      }
    } while (++row < times.length && times[row] - times[first] < width);

    if (times[first] - times[first - 1] > Math.max(step, width)) {
      rows.push(NaN);
    }
    const kept = new Set([first, ...Object.values(lowest), ...Object.values(highest), row - 1]);
    const hasValue = lowest.length > 0;
    // A missing value among others of its slice is too narrow to see.
    rows.push(
      ...[...kept].filter((i) => !hasValue || !Number.isNaN(values[i])).sort((a, b) => a - b),
    );
  }
  return rows;
}

/**
 * The range from `min` to `max`, but for what lies so far from the tame values that it would
 * flatten them.
 * @param {number[]} tame @param {number} min @param {number} max @returns {[number, number]}
 */
export function withinReach(tame, min, max) {
  const sorted = Float64Array.from(tame.filter(Number.isFinite)).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const span = high - low;
  if (!(span > 0)) {
    return [min, max];
  }
  return [
    low - min > 2 * span ? low - span / 2 : min,
    max - high > 2 * span ? high + span / 2 : max,
  ];
}
