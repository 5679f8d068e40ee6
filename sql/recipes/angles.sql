-- The noise of a direction in degrees. A step from 355 to 5 is one of 10, not of -350, so whole
-- turns are taken out first. That holds while no true step is over half a turn.
WITH vane(t, x) AS (VALUES (1, 350), (2, 8), (3, 355), (4, 341), (5, 12), (6, 3), (7, 349), (8, 358),
                           (9, 15), (10, 352), (11, 346), (12, 6)),
report(json) AS (SELECT noise_rows(x, t) FROM vane),  -- reads both columns whole, and sorts them
steps AS (
  SELECT row, t, x, round((x - lag(x, 1, x) OVER (ORDER BY row)) / 360) AS turn
  FROM report, noise_each(json) WHERE x IS NOT NULL),
unwrapped AS (SELECT t, x - 360 * sum(turn) OVER (ORDER BY row) AS x FROM steps)
SELECT round(noise_sd(x, t), 1) AS sigma FROM unwrapped;
