-- Morse and Grubbs (1947), Table IV: the probable error of diffsd of order p on n values, in units
-- of the true standard deviation.
WITH RECURSIVE sizes(n) AS (
  SELECT 1
  UNION ALL
  SELECT n + CASE WHEN n < 40 THEN 1 WHEN n < 58 THEN 2 WHEN n < 82 THEN 4 WHEN n < 122 THEN 8
                  WHEN n < 170 THEN 16 WHEN n < 266 THEN 32 WHEN n < 394 THEN 64
                  ELSE n - 266 END
  FROM sizes WHERE n < 2314)
SELECT n,
       round(diffsd_probable_error(n, 0), 6) AS p0,
       round(diffsd_probable_error(n, 1), 6) AS p1,
       round(diffsd_probable_error(n, 2), 6) AS p2,
       round(diffsd_probable_error(n, 3), 6) AS p3,
       round(diffsd_probable_error(n, 4), 6) AS p4,
       round(diffsd_probable_error(n, 5), 6) AS p5,
       round(diffsd_probable_error(n, 6), 6) AS p6,
       round(diffsd_probable_error(n, 7), 6) AS p7,
       round(diffsd_probable_error(n, 8), 6) AS p8,
       round(diffsd_probable_error(n, 9), 6) AS p9,
       round(diffsd_probable_error(n, 10), 6) AS p10
FROM sizes;
