// The SQL behind each panel. The first defines the view that the others read.

/** @param {string} time @param {string} value expressions over the table `data` */
export const series = (time, value) => `DROP VIEW IF EXISTS series;
CREATE VIEW series AS
  SELECT ${time} AS t,
         ${value} AS x
  FROM data;
SELECT t, x FROM series LIMIT 3;`;

export const summary = `SELECT diff_summary_by(x, t) AS summary FROM series;`;

/** @param {string} time @param {string} [order] of the parts of a date */
export const seconds = (time, order) => `mssd_time(${time}${order ? `, '${order}'` : ""})`;

/** @param {boolean} byRow @param {string} [order] */
export const chart = (byRow, order) => `WITH process AS (
  SELECT avg(mssd_number(x)) AS mean, diffsd_by(x, t) AS sigma
  FROM series
)
SELECT ${byRow ? "row_number() OVER ()" : seconds("t", order)} AS time, mssd_number(x) AS value,
       mean, mean - 3 * sigma AS lower, mean + 3 * sigma AS upper
FROM series, process
WHERE ${seconds("t", order)} IS NOT NULL
ORDER BY time;`;

export const allan = `SELECT value ->> 'tau' AS tau, value ->> 'dev' AS dev,
       value ->> 'lower' AS lower, value ->> 'upper' AS upper
FROM json_each((SELECT allan_curve(x, t) FROM series));`;
