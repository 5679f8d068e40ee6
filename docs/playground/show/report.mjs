// The report: its text, its picture, and its line for each of several series.
import { count, number, plural } from "../format.mjs";
import { button, element, paragraph, table } from "./dom.mjs";
import { estimate, inParts, incidents, withUnit } from "./findings.mjs";
import { plotSeries } from "./plots.mjs";

/** @typedef {import("./findings.mjs").Report} Report */
/** @typedef {import("./views.mjs").Context} Context */
/** @typedef {import("./views.mjs").View} View */

const OTHER_COLUMNS = 12;

/** @param {Context} context */
export const titleOf = ({ value, time, sql: { series } }) =>
  `${value} by ${time}${series ? `, for ${series.names.join(", ")} “${series.open}”` : ""}`;

/** @param {Report} report @param {string | undefined} lead @param {string} unit */
function headline({ sigma, sigma_lower, sigma_upper, notes }, lead, unit) {
  if (sigma === null) {
    return [];
  }
  const [shown, limits] = estimate(sigma, sigma_lower, sigma_upper);
  const noise = [
    notes.includes("unsettled") ? "Noise σ is perhaps " : "Noise σ = ",
    element("data", shown, { id: "sigma", value: String(sigma) }),
    withUnit("", unit),
  ];
  const doubt = limits ? `95% limits: ${withUnit(limits, unit)}` : "too uncertain for limits";
  return lead
    ? [element("strong", lead), " ", element("span", [...noise, ` (${doubt})`])]
    : [element("strong", noise), " ", element("span", doubt)];
}

/** @type {View} */
export const text = {
  columns: "report",
  draw({ head }, context) {
    /** @type {Report} */
    const report = JSON.parse(String(head[0]?.[0]));
    context.report = report;
    const { unit, otherValues, choose } = context;
    const { lead, findings, advice } = inParts(report, unit);
    const others = otherValues
      .slice(0, OTHER_COLUMNS)
      .map((value) => button(value, () => choose({ value })));
    return [
      element("h2", titleOf(context)),
      element("p", headline(report, lead, unit), { className: "headline" }),
      element(
        "ul",
        findings.map((finding) => element("li", finding)),
        { id: "findings" },
      ),
      element("p", others.length ? ["Other columns:", ...others] : [], { className: "others" }),
      element("p", advice.join(" "), { className: "advice" }),
    ];
  },
};

/** @type {View} */
export const picture = {
  columns: "row,time,x,fit,lower,upper,event",
  draw({ numbers: [rows, times, values, fit, lower, upper], marks, words, length }, context) {
    if (!length) {
      return [paragraph("There are no rows to draw.")];
    }
    const { report } = context;
    const name = report?.cycles.length ? "level and cycles" : "level";
    const spans = (report ? incidents(report) : []).map((ends) =>
      ends.map((row) => (rows[row - 1] === row ? row - 1 : rows.indexOf(row))),
    );
    const series = { times, values, marks, words, name, middle: fit, lower, upper, spans };
    const keys = [
      ["values", "values"],
      ["level", fit.some(Number.isFinite) && name],
      ["band", lower.some(Number.isFinite) && "95% limits of each row"],
      ["shift", words.includes("shift") && "shift"],
      ["incident", spans.length && "dip or rise"],
      ["spike", words.includes("spike") && "spike"],
      ["hint", "Drag to zoom, and double-click to go back."],
    ];
    const key = keys.flatMap(([className, label]) =>
      label ? element("li", String(label), { className: String(className) }) : [],
    );
    return [
      plotSeries(series, context, Math.min(320, 0.7 * innerWidth)),
      element("ul", key, { className: "key" }),
    ];
  },
};

/** @type {View} */
export const overview = {
  columns: "name,n,mean,sigma,lower,upper,drift,cycles,shifts,spikes,notes",
  draw(
    { head, length, numbers: [, n, mean, sigma, lower, upper, drift, ...events] },
    { sql, choose },
  ) {
    const rows = head.map(([cell], i) => {
      const name = String(cell);
      const opener = button(name || "(blank)", () => choose({ open: name }));
      opener.ariaPressed = String(name === sql.series?.open);
      const notes = String(head[i].at(-1));
      const found = [
        ...(notes.includes("recent") ? ["a recent event"] : []),
        ...(notes.includes("intermittent") ? ["bursts"] : []),
        ...(Number.isNaN(drift[i]) ? [] : ["drift"]),
        ...["cycle", "shift", "spike"].flatMap((kind, k) =>
          events[k][i] ? plural(events[k][i], kind) : [],
        ),
      ];
      const [shown, limits] = estimate(sigma[i], lower[i], upper[i]);
      const [perhaps, calm] = notes.includes("unsettled") ? ["perhaps ", "–"] : ["", "steady"];
      const noise = Number.isNaN(sigma[i])
        ? ["–", "too short", "–"]
        : [perhaps + shown, found.join(", ") || calm, limits || "–"];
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
