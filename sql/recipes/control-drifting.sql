-- A control chart for a process that drifts, cycles or has correlated noise: each row is judged
-- against what the rows before it predict. Needs sql/data/load.sql.
WITH report(json) AS (SELECT noise_rows(x, t, 0.9973) FROM co2),  -- the share within 3 sigma
series AS (
  SELECT row, t, x, expected, lower, upper,
         -- A third of the way to the limit on the row's side. The rules need it positive.
         max(CASE WHEN x > expected THEN upper - expected ELSE expected - lower END / 3, 1e-300) AS zone
  FROM report, noise_each(json)),
chart AS (SELECT *, control_rules(x, expected, zone) OVER (ORDER BY row) AS rules FROM series)
SELECT t, x, round(lower, 2) AS lower_limit, round(upper, 2) AS upper_limit, rules
FROM chart
WHERE rules IS NOT NULL
ORDER BY row;
