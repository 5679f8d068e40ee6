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
  return `${definitions}SELECT t, x FROM series LIMIT 3;`;
}

export const report = `SELECT noise_report(x, t) AS report FROM series;`;

export const picture = `SELECT value ->> 't' AS t, mssd_time(value ->> 't') AS time, value ->> 'x' AS x,
       value ->> 'level' AS level, value ->> 'cycle' AS cycle,
       value ->> 'residual' AS residual, value ->> 'event' AS event
FROM json_each((SELECT noise_rows(x, t) FROM series));`;

export const overview = `WITH reports AS MATERIALIZED (
  SELECT name, min(line) AS first, noise_report(x, t) AS r
  FROM readings GROUP BY name
)
SELECT name, r ->> 'n' AS n, r ->> 'mean' AS mean, r ->> 'sigma' AS sigma,
       r ->> 'sigma_lower' AS lower, r ->> 'sigma_upper' AS upper, r ->> 'drift' AS drift,
       json_array_length(r, '$.cycles') AS cycles, json_array_length(r, '$.shifts') AS shifts,
       json_array_length(r, '$.spikes') AS spikes
FROM reports ORDER BY first;`;

/** @param {boolean} byLine */
export const chart = (byLine) => `WITH process AS (
  SELECT avg(x) AS centre, nullif(diffsd_by(x, t), 0) AS sigma FROM series
)
SELECT mssd_time(t) AS time, x, centre, sigma,
       control_rules(x, centre, sigma, 'western electric')
         OVER (ORDER BY ${byLine ? "line" : "mssd_time(t), line"} ROWS UNBOUNDED PRECEDING) AS rules
FROM series, process;`;

export const allan = `SELECT value ->> 'tau' AS tau, value ->> 'dev' AS dev,
       value ->> 'lower' AS lower, value ->> 'upper' AS upper
FROM json_each((SELECT allan_curve(x, t) FROM series));`;

export const summary = `SELECT diff_summary_by(x, t) AS summary FROM series;`;
