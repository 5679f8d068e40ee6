-- Hart (1942), Table II: P(von Neumann ratio < k) for 7 values, by her series (9) and exactly.
WITH RECURSIVE steps(i) AS (SELECT 5 UNION ALL SELECT i + 1 FROM steps WHERE i < 24),
points(k) AS (SELECT i / 20.0 FROM steps)
SELECT k,
       round(vn_ratio_cdf(k, 7, 'hart'), 7) AS series,
       round(vn_ratio_cdf(k, 7), 7) AS exact
FROM points;
