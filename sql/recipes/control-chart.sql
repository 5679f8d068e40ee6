-- An individuals control chart: the rows that break one of the Western Electric rules, and which.
-- Sigma comes from diffsd, so a shift in level hardly widens the limits. Needs sql/data/load.sql.
-- noise_rows reads both columns whole, as an import left them, and puts the rows in order.
WITH report(json) AS (SELECT noise_rows(x, t) FROM nile),
series AS (SELECT row, t, x FROM report, noise_each(json)),
process AS (
  SELECT json_extract(diff_summary_by(x, t), '$.mean') AS centre,
         max(diffsd_by(x, t), 1e-300) AS sigma  -- the rules need it positive, on a flat line too
  FROM nile),
chart AS (
  SELECT *, control_rules(x, centre, sigma) OVER (ORDER BY row) AS rules FROM process, series)
SELECT t, x,
       round(centre - 3 * sigma, 1) AS lower_limit,
       round(centre + 3 * sigma, 1) AS upper_limit,
       rules
FROM chart
WHERE rules IS NOT NULL
ORDER BY row;
