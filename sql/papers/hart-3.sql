-- Hart (1942), Table III: P(von Neumann ratio < k). As in the paper, it is exact up to n = 7 and
-- comes from her series (9) after that. Remove 'hart' to make every column exact.
WITH RECURSIVE steps(i) AS (SELECT 5 UNION ALL SELECT i + 1 FROM steps WHERE i < 34),
points(k) AS (SELECT i / 20.0 FROM steps)
SELECT k,
       round(vn_ratio_cdf(k, 4), 7) AS n4,
       round(vn_ratio_cdf(k, 5), 7) AS n5,
       round(vn_ratio_cdf(k, 6), 7) AS n6,
       round(vn_ratio_cdf(k, 7), 7) AS n7,
       round(vn_ratio_cdf(k, 8, 'hart'), 7) AS n8,
       round(vn_ratio_cdf(k, 9, 'hart'), 7) AS n9,
       round(vn_ratio_cdf(k, 10, 'hart'), 7) AS n10,
       round(vn_ratio_cdf(k, 11, 'hart'), 7) AS n11,
       round(vn_ratio_cdf(k, 12, 'hart'), 7) AS n12,
       round(vn_ratio_cdf(k, 15, 'hart'), 7) AS n15,
       round(vn_ratio_cdf(k, 20, 'hart'), 7) AS n20,
       round(vn_ratio_cdf(k, 25, 'hart'), 7) AS n25,
       round(vn_ratio_cdf(k, 30, 'hart'), 7) AS n30,
       round(vn_ratio_cdf(k, 40, 'hart'), 7) AS n40,
       round(vn_ratio_cdf(k, 50, 'hart'), 7) AS n50,
       round(vn_ratio_cdf(k, 60, 'hart'), 7) AS n60
FROM points;
