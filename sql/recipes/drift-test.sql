-- Which sensors drift? Field readings have spikes, and one is enough to hide a drift from
-- vn_ratio_pvalue, as it does for sensor c. So the test on ranks decides. The 5% chance of a false
-- alarm is shared among the sensors. The readings are made up.
WITH bench(hour, a, b, c) AS (VALUES
  (1, 20.1, 19.8, 19.6), (2, 19.8, 19.9, 19.7), (3, 20.2, 20.1, 19.9), (4, 20.0, 20.0, 20.0),
  (5, 19.9, 20.3, 20.2), (6, 20.3, 20.4, 20.3), (7, 20.1, 20.3, 20.5), (8, 19.9, 20.6, 35.0),
  (9, 20.2, 20.7, 20.8), (10, 20.0, 20.8, 20.9)),
readings(sensor, hour, x) AS (
  SELECT 'a', hour, a FROM bench UNION ALL
  SELECT 'b', hour, b FROM bench UNION ALL
  SELECT 'c', hour, c FROM bench),
tests AS (
  SELECT sensor, vn_ratio_pvalue_by(x, hour) AS on_values, rank_vn_ratio_pvalue_by(x, hour) AS on_ranks
  FROM readings
  GROUP BY sensor)
SELECT sensor, round(on_values, 4) AS on_values, round(on_ranks, 4) AS on_ranks,
       on_ranks < 0.05 / (SELECT count(on_ranks) FROM tests) AS drifts
FROM tests
ORDER BY sensor;
