-- Geisser (1956), Table I: the upper and lower 2.5% points of mmssd on values of variance 1, and
-- the two-sided 5% point of his t. Every row is exact here; the paper extrapolates past n = 20.
WITH RECURSIVE sizes(n) AS (SELECT 4 UNION ALL SELECT n + 2 FROM sizes WHERE n < 50)
SELECT n,
       round(mmssd_quantile(0.975, n), 5) AS upper,
       round(mmssd_quantile(0.025, n), 5) AS lower,
       round(geisser_t_quantile(0.975, n), 4) AS t
FROM sizes;
