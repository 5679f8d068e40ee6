-- The correlation between neighbours and the true sigma of first-order autoregressive noise under
-- a smooth trend, where diffsd is too low. The lags are one step and two. The report's own
-- correlation and sigma also allow for shifts, spikes and cycles. Needs sql/data/simulate.sql.
WITH spacing(step) AS (SELECT json_extract(noise_report(x, t), '$.step') FROM furnace),
spread AS (
  SELECT lag_sdsd(x, t, step) AS s1, lag_sdsd(x, t, 2 * step) AS s2, diffsd_by(x, t) AS diffsd
  FROM spacing, furnace WHERE step IS NOT NULL),
model AS (SELECT *, s2 * s2 / (s1 * s1) - 1 AS phi FROM spread)
SELECT round(phi, 3) AS correlation,
       round(s1 / sqrt(2 * (1 - phi)), 3) AS sigma,
       round(diffsd, 3) AS diffsd
FROM model;
