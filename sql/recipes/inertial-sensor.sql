-- The three figures of a gyroscope or an accelerometer at rest, with t in seconds. Each line is
-- the one of its slope that touches the Allan curve from below, at well-known points of its own
-- kind of noise; NULL means that the log is too short to show any. Needs sql/data/simulate.sql.
WITH curve AS (
  SELECT json_extract(value, '$.tau') AS tau, json_extract(value, '$.dev') AS dev,
         json_extract(value, '$.alpha') AS alpha
  FROM json_each((SELECT allan_curve(x, t) FROM gyro))
  WHERE json_extract(value, '$.upper') < 1.6 * json_extract(value, '$.lower'))
SELECT min(CASE alpha WHEN 0 THEN dev * sqrt(tau) END) AS noise_density,     -- slope -1/2, at 1 s
       min(dev) / 0.664 AS bias_instability,                                 -- the lowest point
       min(CASE alpha WHEN -2 THEN dev * sqrt(3 / tau) END) AS random_walk   -- slope 1/2, at 3 s
FROM curve;
