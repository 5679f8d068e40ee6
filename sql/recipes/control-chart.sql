-- An individuals control chart: the rows that break one of the Western Electric rules, and which.
-- Sigma comes from diffsd, so a shift in level hardly widens the limits. Needs sql/data/load.sql.
WITH process AS (
  SELECT json_extract(diff_summary_by(x, t), '$.mean') AS centre,
         max(diffsd_by(x, t), 1e-300) AS sigma,  -- the rules need it positive, on a flat line too
         max(x GLOB '*,*[.,]*') AS has_thousands
  FROM nile),
-- '1,250' is 1250 beside a '1,013.25', and 1.25 beside a '0,75'. With neither, the above has failed.
series AS (
  SELECT t, mssd_time(t) AS time, centre, sigma,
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
