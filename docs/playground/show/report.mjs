// The report: its text, its picture, and its line for each of several series.
import { count, duration, number, plural, withinDoubt } from "../format.mjs";
import { button, element, paragraph, table } from "./dom.mjs";
import { plotSeries } from "./plots.mjs";

/** @typedef {import("./views.mjs").Context} Context */
/** @typedef {import("./views.mjs").View} View */
/** @typedef {{ t: string | number, size: number }} Event */

/**
 * The keys of `noise_report` that the page uses.
 * @typedef {object} Report
 * @property {number | null} sigma
 * @property {number} sd
 * @property {number} sigma_lower
 * @property {number | null} sigma_upper
 * @property {{ period: number }[]} cycles
 * @property {Event[]} shifts
 * @property {Event[]} spikes
 * @property {string[]} notes
 * @property {string} text
 */

const BAND_SIGMAS = 2;
const LISTED_EVENTS = 3;
const OTHER_COLUMNS = 12;
const IDLE_ZEROS = / 00:00:00$|(?<=:\d\d):00(?=Z?$)/;

/** @type {Record<string, string>} */
const NOTES = {
  short: "Fewer than ten values: nothing is fitted.",
  unordered: "The rows were not in order of time, and are sorted.",
  equal_times: "Some values share a time. If they are several series, choose “Series by”.",
  uneven: "The steps in time are uneven.",
  rounded: "The values are rounded more coarsely than σ.",
  changing_noise: "The noise changes, so σ and the band are an average.",
  unsettled: "These data cannot tell noise from a wandering level.",
};

/** @param {string} text @param {string} unit */
const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);

/** σ and its limits, rounded as the report's text has them. @param {number} sigma @param {number} lower @param {number | null} upper */
function estimate(sigma, lower, upper) {
  /** @param {number} x */
  const rounded = (x) => withinDoubt(x, upper ? (upper - lower) / 4 : Infinity);
  const hasUpper = Number.isFinite(upper);
  return [
    rounded(sigma),
    hasUpper
      ? `${rounded(lower)} to ${rounded(Number(upper))}`
      : lower
        ? `${rounded(lower)} or more`
        : "none",
  ];
}

/** @type {View} */
export const text = {
  columns: "report",
  draw({ head }, context) {
    /** @type {Report} */
    const report = JSON.parse(String(head[0]?.[0]));
    context.report = report;
    const { sigma, sigma_lower, sigma_upper } = report;
    const { value, time, unit, otherValues, sql, choose } = context;
    const which = sql.series ? `, for ${sql.series.names.join(", ")} “${sql.series.open}”` : "";
    const [shown, limits] = estimate(sigma ?? 0, sigma_lower, sigma_upper);
    const headline =
      sigma === null
        ? []
        : [
            element("strong", [
              "Noise σ = ",
              element("data", shown, { id: "sigma", value: String(sigma) }),
              withUnit("", unit),
            ]),
            " ",
            element("span", `95% limits: ${limits === "none" ? limits : withUnit(limits, unit)}`),
          ];
    const others = otherValues
      .slice(0, OTHER_COLUMNS)
      .map((value) => button(value, () => choose({ value })));
    return [
      element("h2", `${value} by ${time}${which}`),
      element("p", headline, { className: "headline" }),
      element("p", report.text, { id: "findings" }),
      element("p", others.length ? ["Other columns:", ...others] : [], { className: "others" }),
    ];
  },
};

/** @type {View} */
export const picture = {
  columns: "t,time,x,level,cycle,residual,event",
  draw({ numbers: [, times, values, level, cycle], marks, words, length }, context) {
    if (!length) {
      return [paragraph("There are no rows to draw.")];
    }
    const { report } = context;
    const name = report?.cycles.length ? "level and cycles" : "level";
    const plot = plotSeries(
      {
        times,
        values,
        marks,
        words,
        name,
        middle: (row) => level[row] + (cycle[row] || 0),
        halfWidth: () => BAND_SIGMAS * (report?.sigma ?? NaN),
      },
      context,
      320,
    );
    return report ? [plot, notes(report, name, context)] : [plot];
  },
};

/** The key to the picture, with what it marks. @param {Report} report @param {string} middle @param {Context} context */
function notes({ sigma, sd, cycles, shifts, spikes, notes }, middle, { isClock, timeUnit }) {
  /** @param {string} className @param {string} text @param {string[]} details */
  const entry = (className, text, details = []) =>
    element("li", [text, ...details.map((detail) => element("small", detail))], { className });
  /** @param {string} kind @param {Event[]} events */
  function listed(kind, events) {
    const largest = events
      .toSorted((a, b) => Math.abs(b.size) - Math.abs(a.size))
      .slice(0, LISTED_EVENTS);
    const details = events
      .filter((event) => largest.includes(event))
      .map(({ t, size }) => `${size > 0 ? "up" : "down"} at ${String(t).replace(IDLE_ZEROS, "")}`);
    const text =
      plural(events.length, kind) + (events.length > LISTED_EVENTS ? "; the largest:" : "");
    return events.length ? [entry(kind, text, details)] : [];
  }
  const swings = cycles.map(
    ({ period }) => `every ${isClock ? duration(period) : withUnit(number(period), timeUnit)}`,
  );
  const fitted = [
    entry("level", `The ${middle}`, swings),
    entry(
      "band",
      `The noise, ±${BAND_SIGMAS}σ`,
      Number(sigma) < sd / 20 ? ["so thin that it takes a zoom to see"] : [],
    ),
  ];
  const entries = [
    entry("values", "The values"),
    ...(sigma === null ? [] : fitted),
    ...listed("shift", shifts),
    ...listed("spike", spikes),
    ...notes.map((note) => entry("note", NOTES[note] ?? note)),
  ];
  const hint = element("p", "Drag across the picture to zoom, and double-click to go back.", {
    className: "hint",
  });
  return element("aside", [element("ul", entries), hint]);
}

/** @type {View} */
export const overview = {
  columns: "name,n,mean,sigma,lower,upper,drift,cycles,shifts,spikes",
  draw(
    { head, length, numbers: [, n, mean, sigma, lower, upper, drift, ...events] },
    { sql, choose },
  ) {
    const rows = head.map(([cell], i) => {
      const name = String(cell);
      const opener = button(name || "(blank)", () => choose({ open: name }));
      opener.ariaPressed = String(name === sql.series?.open);
      const found = [
        ...(Number.isNaN(drift[i]) ? [] : ["drift"]),
        ...["cycle", "shift", "spike"].flatMap((kind, k) =>
          events[k][i] ? plural(events[k][i], kind) : [],
        ),
      ];
      const [shown, limits] = estimate(sigma[i], lower[i], upper[i]);
      const noise = Number.isNaN(sigma[i])
        ? ["–", "too short", "–"]
        : [shown, found.join(", ") || "steady", limits];
      return [
        opener,
        ...noise,
        n[i] ? number(mean[i], sigma[i] * 10 || mean[i]) : "–",
        count(n[i]),
      ];
    });
    return [
      element("h2", `${count(length)} series: click one to open it`),
      table(
        [sql.series?.names.join(", ") ?? "", "Noise σ", "Found", "95% limits", "Mean", "Values"],
        rows,
      ),
      paragraph(
        length > head.length ? `These are the first ${head.length}. The CSV file has all.` : "",
      ),
    ];
  },
};
