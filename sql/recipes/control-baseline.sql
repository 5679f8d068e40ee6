-- Control limits frozen on a baseline period, and the later rows that break a rule against them.
-- Here the baseline is all before 1899; a date will do as well. Needs sql/data/load.sql.
-- noise_rows reads both columns whole, as an import left them, and puts the rows in order.
WITH report(json) AS (SELECT noise_rows(x, t) FROM nile),
series AS (
  SELECT row, t, x, mssd_time(t) < mssd_time(1899) AS in_baseline FROM report, noise_each(json)),
baseline AS (SELECT avg(x) AS centre, diffsd_by(x, row) AS sigma FROM series WHERE in_baseline),
later AS (
  SELECT *, control_rules(x, centre, sigma) OVER (ORDER BY row) AS rules
  FROM baseline, series WHERE NOT in_baseline)
SELECT t, x,
       round(centre - 3 * sigma, 1) AS lower_limit,
       round(centre + 3 * sigma, 1) AS upper_limit,
       CASE WHEN sigma IS NULL THEN 'no baseline' ELSE rules END AS rules
FROM later
WHERE rules IS NOT NULL OR sigma IS NULL
ORDER BY row;
