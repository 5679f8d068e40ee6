-- Which sensors are in alarm now: those whose latest row breaks a rule against the limits of their
-- own history, and those of which that cannot be said. Needs sql/data/simulate.sql.
WITH limits AS (
  SELECT sensor, json_extract(diff_summary_by(x, t), '$.mean') AS centre,
         max(diffsd_by(x, t), 1e-300) AS sigma  -- the rules need it positive, for a stuck sensor too
  FROM plant
  GROUP BY sensor),
latest AS (
  SELECT sensor,
         CASE WHEN sigma IS NULL THEN 'no limits'
              -- Any reading at all is beyond limits so far away.
              WHEN control_rules_by(x, t, 1e300, 1) IS NULL THEN 'no reading'
              ELSE control_rules_by(x, t, centre, sigma) END AS alarm
  FROM plant LEFT JOIN limits USING (sensor)
  WHERE trim(sensor) <> ''
  GROUP BY sensor)
SELECT sensor, alarm FROM latest WHERE alarm IS NOT NULL ORDER BY sensor;
