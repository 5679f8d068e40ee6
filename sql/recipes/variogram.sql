-- The semivariance by lag. That of the CO2 series dips at 12 and 24 months, where its yearly cycle
-- meets itself. A lag may be half a step off, so the mean month of 30.44 days serves.
-- Needs sql/data/load.sql.
WITH RECURSIVE lags(months) AS (SELECT 3 UNION ALL SELECT months + 3 FROM lags WHERE months < 27)
SELECT months,
       lag_count(x, t, (months * 30.44) || ' days') AS pairs,
       round(lag_mssd(x, t, (months * 30.44) || ' days') / 2, 2) AS semivariance
FROM lags, co2
GROUP BY months
ORDER BY months;
