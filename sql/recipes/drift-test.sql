-- Which sensors drift? The von Neumann ratio is near 2 for steady noise and lower under a trend.
-- The 5% chance of a false alarm is shared among the sensors. The readings are made up.
WITH bench(hour, a, b, c) AS (VALUES
  (1, 20.1, 19.8, 20.3), (2, 19.8, 19.9, 20.1), (3, 20.2, 20.1, 20.2), (4, 20.0, 20.0, 19.9),
  (5, 19.9, 20.3, 20.0), (6, 20.3, 20.4, 19.8), (7, 20.1, 20.3, 20.1), (8, 19.9, 20.6, 20.2)),
readings(sensor, hour, x) AS (
  SELECT 'a', hour, a FROM bench UNION ALL
  SELECT 'b', hour, b FROM bench UNION ALL
  SELECT 'c', hour, c FROM bench),
tests AS (
  SELECT sensor, vn_ratio_by(x, hour) AS ratio, vn_ratio_pvalue_by(x, hour) AS pvalue
  FROM readings
  GROUP BY sensor)
SELECT sensor, round(ratio, 3) AS ratio, round(pvalue, 4) AS pvalue,
       pvalue < 0.05 / (SELECT count(pvalue) FROM tests) AS drifts
FROM tests
ORDER BY sensor;
