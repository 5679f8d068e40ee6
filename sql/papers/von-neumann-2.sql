-- Von Neumann, Kent, Bellinson and Hart (1941), Table II: P(mssd < x) for 50 values of variance 1,
-- by their two approximations.
WITH points(x) AS (VALUES (0.5), (0.75), (1.0), (1.25))
SELECT x,
       round(mssd_cdf(x, 50, 'pearson6'), 7) AS pearson6,
       round(mssd_cdf(x, 50, 'normal'), 7) AS normal
FROM points;
