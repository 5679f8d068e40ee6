// How the page says what it chose, and how a person overrules it.

/**
 * @typedef {Record<string, string | undefined>} Choices what a person has chosen, by key
 *
 * @typedef {object} Control
 * @property {string} key
 * @property {string} label
 * @property {string[]} options
 * @property {string} [chosen] none, if the work must wait for an answer
 * @property {{ text: string, answers: string[] }} [question]
 *
 * @typedef {object} Remark
 * @property {string} text
 * @property {{ label: string, choices: Choices }} [change]
 *
 * @typedef {{ controls: Control[], remarks: Remark[] }} Account
 */

/** The keys that decide how a file becomes a table. */
export const FILE_KEYS = ["table", "separator", "header", "first", "periods"];

/** What makes no sense once a key has changed. @type {Record<string, string[]>} */
const DEPENDENTS = {
  table: ["separator"],
  separator: ["header"],
  header: ["first", "periods"],
  periods: ["time", "value", "by", "totals"],
  time: ["time-reading"],
  value: ["value-reading", "words", "codes", "blanks"],
  by: ["open"],
};

/** @param {string} key @returns {string[]} */
const dependents = (key) => (DEPENDENTS[key] ?? []).flatMap((next) => [next, ...dependents(next)]);

/** @param {Choices} choices @param {Choices} change @returns {Choices} */
export function amend(choices, change) {
  const outdated = Object.keys(change).flatMap(dependents);
  const kept = Object.entries(choices).filter(([key]) => !outdated.includes(key));
  return { ...Object.fromEntries(kept), ...change };
}

/**
 * The first of the items with the highest score.
 * @template T @param {T[]} items @param {(item: T) => number} score @returns {T}
 */
export function best(items, score) {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}

/** @template T @param {T[]} items @returns {T} */
export function commonest(items) {
  const counts = new Map();
  items.forEach((item) => counts.set(item, (counts.get(item) ?? 0) + 1));
  return best([...counts.keys()], (item) => counts.get(item));
}
