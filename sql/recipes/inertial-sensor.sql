-- The three figures of a gyroscope or an accelerometer at rest, read off its Allan curve. A figure
-- is NULL unless the curve shows it clearly. Needs sql/data/simulate.sql.
--
-- t is in seconds, or a date. For nanoseconds write mssd_datetime(t, 'ns'). Rows stamped in packets
-- or too coarsely need their number over the nominal rate instead: rowid / 800.0 at 800 Hz.
WITH curve AS (
  -- With a LIMIT SQLite keeps these rows, and does not compute the curve again for each.
  SELECT rowid AS i, * FROM allan_each((SELECT allan_curve(x, t) FROM gyro)) LIMIT -1),
-- From tau to 4 tau, white noise multiplies the deviation by 1/2, a floor by 1, a random walk by 2
-- and a drift by 4. The limits of the two points give the least and the most that the factor can be.
spans AS (
  SELECT a.tau, a.dev, a.upper, b.tau AS end_tau, b.dev AS end_dev,
         b.dev / a.dev AS factor, b.lower / a.upper AS least, b.upper / a.lower AS most
  FROM curve AS a JOIN curve AS b ON b.i = a.i + 2),
-- A filter makes the curve flat or rising before it falls. Only what follows the fall is the bias.
tail AS (SELECT * FROM spans WHERE tau > (SELECT max(tau) FROM spans WHERE most < 0.8))
SELECT
  -- The slope -1/2, where it is surest, carried to 1 s.
  (SELECT dev * sqrt(tau) FROM spans WHERE factor BETWEEN 0.4 AND 0.625 AND most < 0.8
   ORDER BY max(most / 0.5, 0.5 / least) LIMIT 1) AS noise_density,
  -- The lowest point, if the curve has stopped falling.
  (SELECT dev / 0.664 FROM tail WHERE (SELECT max(least) FROM tail) > 0.65
   ORDER BY upper LIMIT 1) AS bias_instability,
  -- The slope 1/2 carried to 3 s, unless the curve goes on to fall or to rise faster.
  (SELECT end_dev * sqrt(3 / end_tau) FROM spans
   WHERE factor BETWEEN 1.6 AND 2.5 AND least > 1.1
     AND tau > (SELECT ifnull(max(tau), 0) FROM spans WHERE most < 1.4 OR least > 2)
   ORDER BY max(most / 2, 2 / least) LIMIT 1) AS random_walk;
