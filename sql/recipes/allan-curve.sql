-- The noise at each time scale, with its 95% limits and its kind. Needs sql/data/simulate.sql.
SELECT json_extract(value, '$.tau') AS tau,
       round(json_extract(value, '$.dev'), 5) AS dev,
       round(json_extract(value, '$.lower'), 5) AS lower,
       round(json_extract(value, '$.upper'), 5) AS upper,
       CASE json_extract(value, '$.alpha')
         WHEN 0 THEN 'white' WHEN -1 THEN 'flicker' WHEN -2 THEN 'random walk' ELSE 'phase'
       END AS noise
FROM json_each((SELECT allan_curve(x, t) FROM gyro));
