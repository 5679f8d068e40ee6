-- An individuals control chart: the points more than 3 sigma from the mean. Sigma comes from
-- diffsd, so a shift in level hardly widens the limits. Needs sql/data/load.sql.
WITH process AS (SELECT avg(x) AS centre, diffsd_by(x, t) AS sigma FROM nile)
SELECT t, x,
       round(centre - 3 * sigma, 1) AS lower_limit,
       round(centre + 3 * sigma, 1) AS upper_limit
FROM nile, process
WHERE abs(x - centre) > 3 * sigma
ORDER BY t;
