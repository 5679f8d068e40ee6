-- Morse and Grubbs (1947), Table I: the efficiency W(n, p) of diffvar against the sample variance.
-- The last row stands for their infinite n.
WITH RECURSIVE sizes(n) AS (
  SELECT 2
  UNION ALL
  SELECT n + CASE WHEN n < 40 THEN 1 WHEN n < 58 THEN 2 WHEN n < 82 THEN 4 WHEN n < 122 THEN 8
                  WHEN n < 170 THEN 16 WHEN n < 266 THEN 32 WHEN n < 394 THEN 64
                  ELSE n - 266 END
  FROM sizes WHERE n < 2314)
SELECT n,
       round(diffvar_efficiency(n, 1), 7) AS p1,
       round(diffvar_efficiency(n, 2), 7) AS p2,
       round(diffvar_efficiency(n, 3), 7) AS p3,
       round(diffvar_efficiency(n, 4), 7) AS p4,
       round(diffvar_efficiency(n, 5), 7) AS p5,
       round(diffvar_efficiency(n, 6), 7) AS p6,
       round(diffvar_efficiency(n, 7), 7) AS p7,
       round(diffvar_efficiency(n, 8), 7) AS p8,
       round(diffvar_efficiency(n, 9), 7) AS p9,
       round(diffvar_efficiency(n, 10), 7) AS p10
FROM (SELECT n FROM sizes UNION ALL SELECT 1000000000000);
