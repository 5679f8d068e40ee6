-- Control limits for each stretch between the shifts that noise_report finds, and how many of its
-- rows break a rule against them. Needs sql/data/load.sql.
WITH report(json) AS (SELECT noise_rows(x, t) FROM nile),
series AS (
  SELECT row, t, x, 1 + sum(event IS 'shift') OVER (ORDER BY row) AS stretch
  FROM report, noise_each(json)),
stretches AS (
  SELECT stretch, json_extract(diff_summary_by(x, row), '$.mean') AS centre,
         max(diffsd_by(x, row), 1e-300) AS sigma  -- the rules need it positive, on a flat line too
  FROM series
  GROUP BY stretch),
chart AS (
  SELECT *, first_value(t) OVER so_far AS start, control_rules(x, centre, sigma) OVER so_far AS rules
  FROM series JOIN stretches USING (stretch)
  WINDOW so_far AS (PARTITION BY stretch ORDER BY row))
SELECT start, count(x) AS n,
       round(centre, 1) AS centre,
       round(centre - 3 * sigma, 1) AS lower_limit,
       round(centre + 3 * sigma, 1) AS upper_limit,
       count(rules) AS alarms
FROM chart
GROUP BY stretch
ORDER BY stretch;
