-- Hart (1942), Table I: the true eighth and tenth moments of epsilon, where the von Neumann ratio
-- is (1 - epsilon) times its mean.
WITH sizes(n) AS (VALUES (7), (8), (9)),
means AS (SELECT n, vn_ratio_moment(1, n) * vn_ratio_moment(1, n) AS square FROM sizes),
powers AS (SELECT *, square * square * square * square AS eighth FROM means)
SELECT n,
       round(vn_ratio_central_moment(8, n) / eighth, 7) AS m8,
       round(vn_ratio_central_moment(10, n) / eighth / square, 7) AS m10
FROM powers;
