-- The benchmarks that have become slower in their last 20 runs, and still are. Here the sensors
-- stand in for benchmarks, and x for their times. Needs sql/data/simulate.sql.
WITH reports AS (
  SELECT sensor AS benchmark, noise_report(x, t) AS report FROM plant GROUP BY sensor),
events AS (
  SELECT benchmark, report, e.*,
         json_extract(report, '$.n') + json_extract(report, '$.missing') - row AS runs_since
  FROM reports, noise_events(report) AS e)
SELECT benchmark, t, round(size, 1) AS slower_by,
       CASE event WHEN 'shift' THEN 'regression' ELSE 'too soon to tell' END AS verdict
FROM events
WHERE size > 0  -- for a throughput, < 0
  AND CASE event WHEN 'spike' THEN runs_since = 0 ELSE runs_since < 20 AND until IS NULL END
  AND NOT EXISTS (SELECT 1 FROM noise_events(report) AS dip WHERE dip.until = events.t)
ORDER BY benchmark, row;
