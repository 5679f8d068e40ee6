-- Hart (1942), below Table III: the least value that the von Neumann ratio of n values can take.
WITH sizes(n) AS (VALUES
  (4), (5), (6), (7), (8), (9), (10), (11), (12), (15), (20), (25), (30), (40), (50), (60))
SELECT n, round(vn_ratio_quantile(0, n), 6) AS least FROM sizes;
