-- Hart (1942), below Table II: critical values of the von Neumann ratio for 60 values, by her
-- series (9) and by the normal approximation.
WITH levels(level) AS (VALUES (0.001), (0.005), (0.01), (0.05))
SELECT level,
       round(vn_ratio_quantile(level, 60, 'hart'), 6) AS series,
       round(vn_ratio_quantile(level, 60, 'normal'), 6) AS normal
FROM levels;
