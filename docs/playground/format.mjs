// Numbers and times, as a person reads them.

export const DAY = 86400;

/** @param {number} x */
const exponent = (x) => Math.floor(Math.log10(Math.abs(x)));

/** @param {number} n */
export const count = (n) => n.toLocaleString("en");

/** Three digits, and more if `spread` would not have three. @param {number} x */
export const number = (x, spread = x) => toDigits(x, 3 + exponent(x) - exponent(spread), 3, 15);

/** Down to the first digit that is in doubt. @param {number} x @param {number} doubt */
export const withinDoubt = (x, doubt) => toDigits(x, 1 + exponent(x) - exponent(doubt), 2, 5);

/** @param {number} x @param {number} digits @param {number} fewest @param {number} most */
function toDigits(x, digits, fewest, most) {
  const rounded = Number(x.toPrecision(Math.min(Math.max(digits || 0, fewest), most)));
  return signed(rounded && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : rounded);
}

/** With a minus sign for a hyphen. @param {number | string} x */
export const signed = (x) => String(x).replace(/^-/, "−");

/** @param {number} seconds */
export function duration(seconds) {
  const units = Object.entries({ years: 365.25 * DAY, days: DAY, h: 3600, min: 60 });
  const [unit, size] = units.find(([, size]) => seconds >= 2 * size) ?? ["s", 1];
  return `${number(seconds / size)} ${unit}`;
}

/** As much of an ISO time as tells ticks `step` apart. @param {number} seconds @param {number} step @param {boolean} isTimeOfDay */
export function clock(seconds, step, isTimeOfDay) {
  const [day, time = ""] = (new Date(Math.round(seconds * 1000)).toJSON() ?? "").split("T");
  if (step >= DAY && !isTimeOfDay) {
    return day.slice(0, step >= 365 * DAY ? 4 : step >= 28 * DAY ? 7 : 10);
  }
  return time.slice(0, step >= 60 ? 5 : step >= 1 ? 8 : 12) + (isTimeOfDay ? "" : `\n${day}`);
}

/** @param {number} n @param {string} noun */
export const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? "" : "s"}`;

/** The beginnings of the first few rows, in quotes. @param {unknown[][]} rows */
export function excerpt(rows) {
  const texts = rows
    .slice(0, 3)
    .map((row) => row.filter((cell) => String(cell ?? "").trim()).join(", "));
  const quoted = texts.map((text) => `“${text.length > 40 ? `${text.slice(0, 39)}…` : text}”`);
  return quoted.join(", ") + (rows.length > 3 ? " and more" : "");
}
