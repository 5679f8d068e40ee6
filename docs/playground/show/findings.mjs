// What a report says, as a headline and a short list.
import { withinDoubt } from "../format.mjs";

/** @typedef {{ row: number, t: string | number, size: number, until?: string | number | null }} Event */

/**
 * The keys of `noise_report` that the page uses.
 * @typedef {object} Report
 * @property {number} n
 * @property {number} missing
 * @property {number | null} sigma
 * @property {number} sigma_lower
 * @property {number | null} sigma_upper
 * @property {number} sigma_next
 * @property {number | null} relative_sigma
 * @property {number | null} correlation
 * @property {number | null} drift
 * @property {unknown[]} cycles
 * @property {Event[]} shifts
 * @property {Event[]} spikes
 * @property {string[]} notes
 * @property {string} text
 */

/** A sentence that begins with "It" qualifies the one before, and stays with it. */
const BETWEEN_SENTENCES = /(?<=\.) (?!It )/;
const SQL = /\b(GROUP BY|rowid|[a-z]+_[a-z]+|[a-z]+\()/;
const BEFORE_ADVICE = /[:;] (?=[^:;]*$)/;

/** @param {string} text @param {string} unit */
export const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);

/** σ and its limits, rounded as the report's text has them. @param {number} sigma @param {number} lower @param {number | null} upper */
export function estimate(sigma, lower, upper) {
  /** @param {number} x */
  const rounded = (x) => withinDoubt(x, upper ? (upper - lower) / 4 : Infinity);
  const limits = Number.isFinite(upper)
    ? `${rounded(lower)} to ${rounded(Number(upper))}`
    : lower
      ? `${rounded(lower)} or more`
      : "";
  return [rounded(sigma), limits];
}

/**
 * The text in parts. The `lead` is what it begins with, unless that is σ. A sentence with `advice`
 * about SQL leaves its fact among the `findings`.
 * @param {Report} report @param {string} unit
 */
export function inParts({ text, notes, sigma_next, relative_sigma }, unit) {
  const sentences = text.split(BETWEEN_SENTENCES);
  const lead =
    notes.includes("recent") || notes.includes("intermittent")
      ? sentences.shift()
      : notes.includes("unsettled")
        ? `New in each row: ${withUnit(withinDoubt(sigma_next, Infinity), unit)}`
        : relative_sigma
          ? `Noise: ${withinDoubt(100 * relative_sigma, Infinity)}% of the level`
          : undefined;
  const advice = sentences.filter((sentence) => SQL.test(sentence));
  const findings = sentences
    .map((sentence) => (SQL.test(sentence) ? `${sentence.split(BEFORE_ADVICE)[0]}.` : sentence))
    .filter((fact) => !SQL.test(fact));
  return { lead, findings, advice };
}

/** Whether it is independent noise of one size about one level, as a classical chart assumes. @param {Report} report */
export const isSteady = ({ n, correlation, drift, cycles, shifts, spikes, notes }) =>
  drift === null &&
  [cycles, shifts, spikes].every((found) => !found.length) &&
  !notes.some((note) => ["unsettled", "changing_noise"].includes(note)) &&
  Math.abs(correlation ?? 0) < Math.max(0.1, 2.5 / Math.sqrt(n));

/** The first row of each dip or rise, and the row that ends it. @param {Report} report */
export function incidents({ shifts }) {
  const rowAt = new Map(shifts.map(({ t, row }) => [t, row]));
  return shifts.flatMap(({ row, until }) => {
    const end = rowAt.get(until ?? NaN);
    return end ? [[row, end]] : [];
  });
}
