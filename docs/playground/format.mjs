// Numbers and times, as a person reads them.

const DAY = 86400;

/** @param {number} x */
const exponent = (x) => Math.floor(Math.log10(Math.abs(x)));

/** @param {number} n */
export const count = (n) => n.toLocaleString("en");

/** Three digits, and more if `spread` would not have three. @param {number} x */
export function number(x, spread = x) {
  const extra = exponent(x) - exponent(spread) || 0;
  const rounded = Number(x.toPrecision(3 + Math.min(Math.max(extra, 0), 12)));
  return rounded && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** @param {number} seconds */
export function duration(seconds) {
  const units = Object.entries({ years: 365.25 * DAY, days: DAY, h: 3600, min: 60 });
  const [unit, size] = units.find(([, size]) => seconds >= 2 * size) ?? ["s", 1];
  return `${number(seconds / size)} ${unit}`;
}

/** As much of an ISO time as tells ticks `step` apart. @param {number} seconds @param {number} step */
export function clock(seconds, step) {
  const [day, time = ""] = (new Date(Math.round(seconds * 1000)).toJSON() ?? "").split("T");
  if (step >= DAY) {
    return day.slice(0, step >= 365 * DAY ? 4 : step >= 28 * DAY ? 7 : 10);
  }
  const isTimeOfDay = seconds >= 0 && seconds < 2 * DAY;
  return time.slice(0, step >= 60 ? 5 : step >= 1 ? 8 : 12) + (isTimeOfDay ? "" : `\n${day}`);
}
