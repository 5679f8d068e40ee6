-- Von Neumann, Kent, Bellinson and Hart (1941), Table I: the parameters of the Pearson VI curve
-- (27) that has the first three moments of mssd, its kurtosis, and the true kurtosis.
WITH sizes(n) AS (VALUES (5), (7), (10), (15), (20), (25), (50)),
moments AS (
  SELECT n, mssd_moment(1, n) AS m1, mssd_moment(2, n) AS m2, mssd_moment(3, n) AS m3,
         mssd_central_moment(2, n) AS variance
  FROM sizes),
-- On the curve, m[k] / m[k-1] = a2 (q2 + k) / (b - k), where b = q1 - q2 - 1.
shape AS (
  SELECT *, (m1 - 4 * m2 / m1 + 3 * m3 / m2) / (m1 - 2 * m2 / m1 + m3 / m2) AS b FROM moments),
scale AS (SELECT *, m2 / m1 * (b - 2) - m1 * (b - 1) AS a2 FROM shape),
curve AS (SELECT *, m1 * (b - 1) / a2 - 1 AS q2 FROM scale),
kurtosis AS (
  SELECT *, mssd_central_moment(4, n) / variance / variance AS exact,
         (m3 * a2 * (q2 + 4) / (b - 4) - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1 * m1)))
           / variance / variance AS fitted
  FROM curve)
SELECT n, round(b + q2 + 1, 6) AS q1, round(q2, 6) AS q2, round(a2, 6) AS a2,
       round(fitted, 5) AS fitted, round(exact, 5) AS exact, round(fitted / exact, 5) AS ratio
FROM kurtosis;
