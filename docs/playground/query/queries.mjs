// The SQL behind each panel. The first defines the views that the others read.
import { quoteText } from "../cells.mjs";

/** @param {import("../choose/plan.mjs").Plan["sql"]} sql expressions over the table `data` */
export function views({ t, x, where, series }) {
  const columns = [`${t} AS t`, `${x} AS x`, ...(series ? [`${series.sql} AS name`] : [])];
  const select = `SELECT rowid AS line,
         ${columns.join(",\n         ")}
  FROM data${where.map((condition, i) => `\n  ${i ? "  AND" : "WHERE"} ${condition}`).join("")}`;
  /** @param {string} name @param {string} query */
  const view = (name, query) =>
    `DROP VIEW IF EXISTS temp.${name};\nCREATE TEMP VIEW ${name} AS\n  ${query};\n`;
  const definitions = series
    ? view("readings", select) +
      view("series", `SELECT * FROM readings WHERE name = ${quoteText(series.open)}`)
    : view("series", select);
  return `DROP TABLE IF EXISTS temp.fitted;\n${definitions}SELECT t, x FROM series LIMIT 3;`;
}

export const report = `SELECT noise_report(x, t) AS report FROM series;`;

/** The JSON of more rows would not fit in the memory of WebAssembly. */
export const MOST_FITTED_ROWS = 1_000_000;
const IN_QUARTERS = `,
          (SELECT min(mssd_time(t)) AS first, max(mssd_time(t)) AS last FROM series)
        GROUP BY min(CAST(4 * (mssd_time(t) - first) / (last - first) AS INTEGER), 3)`;

/** @param {boolean} isLong */
const fits = (isLong) =>
  `(SELECT noise_rows(x, t) AS json FROM series${isLong ? IN_QUARTERS : ""}), noise_each(json)`;

/** The picture and the chart read the same fit. @param {boolean} isLong */
const fitted = (isLong) => `fitted AS
  SELECT mssd_time(t) AS time, x, level + cycle AS fit, expected, lower, upper, event
  FROM ${fits(isLong)};`;

/** @param {boolean} isLong */
export const picture = (isLong) => `DROP TABLE IF EXISTS temp.fitted;
CREATE TEMP TABLE ${fitted(isLong)}
SELECT rowid AS row, time, x, fit, lower, upper, event FROM fitted;`;

/** What is saved of the picture's rows: more columns than it draws. @param {boolean} isLong */
export const rows = (isLong) => `SELECT noise_each.* FROM ${fits(isLong)};`;

/** @param {string} title */
export const svg = (title) => `SELECT noise_svg(x, t, ${quoteText(title)}) FROM series;`;

export const overview = `WITH reports AS MATERIALIZED (
  SELECT name, min(line) AS first, noise_report(x, t) AS r
  FROM readings GROUP BY name
)
SELECT name, r ->> 'n' AS n, r ->> 'mean' AS mean, r ->> 'sigma' AS sigma,
       r ->> 'sigma_lower' AS lower, r ->> 'sigma_upper' AS upper, r ->> 'drift' AS drift,
       json_array_length(r, '$.cycles') AS cycles, json_array_length(r, '$.shifts') AS shifts,
       json_array_length(r, '$.spikes') AS spikes, r ->> 'notes' AS notes
FROM reports ORDER BY first;`;

const ABOUT_THE_MEAN = `WITH process AS (
  SELECT rowid AS row, time, x,
         (SELECT avg(x) FROM fitted) AS centre, (SELECT nullif(diffsd(x), 0) FROM fitted) AS sigma
  FROM fitted
)
SELECT time, x, centre, sigma,
       control_rules(x, centre, sigma, 'western electric')
         OVER (ORDER BY row ROWS UNBOUNDED PRECEDING) AS rules
FROM process;`;

/** The errors of a prediction can be skewed, and then make runs by themselves. So only one rule holds. */
const ABOUT_EXPECTED = `WITH process AS (
  SELECT time, x, expected AS centre, nullif(upper - lower, 0) / (2 * 1.96) AS sigma FROM fitted
)
SELECT *, iif(abs(x - centre) > 3 * sigma, 'beyond', NULL) AS rules FROM process;`;

/** @param {boolean} isLong @param {boolean} isSteady */
export const chart = (isLong, isSteady) =>
  `CREATE TEMP TABLE IF NOT EXISTS ${fitted(isLong)}\n${isSteady ? ABOUT_THE_MEAN : ABOUT_EXPECTED}`;

export const allan = `SELECT tau, dev, lower, upper FROM allan_each((SELECT allan_curve(x, t) FROM series));`;

export const summary = `SELECT diff_summary_by(x, t) AS summary FROM series;`;
