-- The noise at each time scale, with its 95% limits and its kind. Needs sql/data/simulate.sql.
SELECT tau, round(dev, 5) AS dev, round(lower, 5) AS lower, round(upper, 5) AS upper,
       CASE alpha WHEN 0 THEN 'white' WHEN -1 THEN 'flicker' WHEN -2 THEN 'random walk' ELSE 'phase'
       END AS noise
FROM allan_each((SELECT allan_curve(x, t) FROM gyro));
