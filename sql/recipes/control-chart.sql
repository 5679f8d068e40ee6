-- An individuals control chart: the rows that break one of the Western Electric rules, and which.
-- Sigma comes from diffsd, so a shift in level hardly widens the limits. Needs sql/data/load.sql.
WITH process AS (
  SELECT json_extract(diff_summary_by(x, t), '$.mean') AS centre,
         max(diffsd_by(x, t), 1e-300) AS sigma,  -- the rules need it positive, on a flat line too
         -- Only its column can tell what '1,250' or '01/02/2024' means. The calls above fail if it
         -- does not. These two pass its answer on to mssd_number and mssd_time, which see one cell.
         max(x GLOB '*,*[.,]*') AS has_thousands,
         CASE WHEN max(CAST(t AS INTEGER) > 12 OR t GLOB '*.*.*') THEN 'dmy' ELSE 'mdy' END AS date_order
  FROM nile),
series AS (
  SELECT t, mssd_time(t, date_order) AS time, centre, sigma,
         mssd_number(CASE WHEN trim(x) NOT GLOB '*,[0-9][0-9][0-9]' THEN x
                          WHEN has_thousands THEN replace(x, ',', '') ELSE trim(x) || '0' END) AS x
  FROM process, nile),
chart AS (
  SELECT *, control_rules(x, centre, sigma) OVER (ORDER BY time ROWS UNBOUNDED PRECEDING) AS rules
  FROM series)
SELECT t, x,
       round(centre - 3 * sigma, 1) AS lower_limit,
       round(centre + 3 * sigma, 1) AS upper_limit,
       rules
FROM chart
WHERE rules IS NOT NULL
ORDER BY time;
