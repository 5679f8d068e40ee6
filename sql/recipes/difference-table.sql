-- How noisy is a series with a trend? Raise the order p until the estimate stops falling: a small
-- pvalue says that order p + 1 still removes trend. Needs sql/data/load.sql.
WITH RECURSIVE orders(p) AS (SELECT 1 UNION ALL SELECT p + 1 FROM orders WHERE p < 9)
SELECT p,
       diff_count_by(x, t, p) AS differences,
       round(diffsd_by(x, t, p), 4) AS sigma,
       round(diffvar_ratio_pvalue_by(x, t, p), 4) AS pvalue
FROM orders, co2
GROUP BY p
ORDER BY p;
