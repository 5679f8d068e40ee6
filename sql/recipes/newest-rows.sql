-- The sensors whose newest row is not what their earlier rows predict, and those of which that
-- cannot be said. At 0.999, about one sound reading in a thousand raises an alert.
-- Needs sql/data/simulate.sql.
WITH reports AS (
  SELECT sensor, noise_rows(x, t, 0.999) AS json FROM plant WHERE trim(sensor) <> '' GROUP BY sensor),
newest AS (
  SELECT sensor, max(row), t, x, expected,  -- beside max(), the other columns are of its row
         CASE WHEN x IS NULL THEN 'no reading' WHEN expected IS NULL THEN 'no limits'
              WHEN x > upper THEN 'high' WHEN x < lower THEN 'low' END AS alert
  FROM reports, noise_each(json)
  GROUP BY sensor)
SELECT sensor, alert, t, x, round(expected, 1) AS expected FROM newest WHERE alert IS NOT NULL ORDER BY sensor;
