-- The arguments of the pictures. tests/suites/chart.py reads what they draw.
CREATE TABLE s AS WITH RECURSIVE n(t) AS (SELECT 1 UNION ALL SELECT t + 1 FROM n LIMIT 40) SELECT t, t * t % 17 AS x FROM n;
SELECT typeof(noise_svg(x, t)), noise_svg(x, t) LIKE '<svg %</svg>', control_svg(x, t) LIKE '<svg %</svg>', allan_svg(allan_curve(x, t)) LIKE '<svg %</svg>' FROM s;
--> text | 1 | 1 | 1
SELECT noise_svg(x, t) = noise_svg(x, t, NULL), control_svg(x, t) = control_svg(x, t, '') FROM s;
--> 1 | 1

-- Each group has its own title, and a frame gives the picture of its rows.
SELECT control_svg(x, t, t % 2) LIKE '%"bold">' || (t % 2) || '<%' FROM s GROUP BY t % 2;
--> 1
--> 1
SELECT a = (SELECT control_svg(x, t, 'a') FROM s WHERE t > 20), b = (SELECT noise_svg(x, t, 'a') FROM s WHERE t > 20)
FROM (SELECT t, control_svg(x, t, 'a') OVER w AS a, noise_svg(x, t, 'a') OVER w AS b FROM s WINDOW w AS (ORDER BY t ROWS 19 PRECEDING)) WHERE t = 40;
--> 1 | 1
SELECT noise_svg(x, t, 'row ' || t) FROM s;
--> error: noise_svg: title same 'row 2'
SELECT control_svg(x, t, nullif(t > 1, 0)) FROM s;
--> error: control_svg: title same
SELECT control_svg(x, t, CASE t WHEN 1 THEN 'a' ELSE 9e999 END) FROM s;
--> error: control_svg: title same
SELECT control_svg('12 mm', 1);
--> error: control_svg: '12 mm'

SELECT allan_svg(NULL), allan_svg('[]') LIKE '%Too few%', allan_svg('{"tau":1,"dev":2}') LIKE '%class="dev"%',
       allan_svg('[{"tau":1e-300,"dev":1e300,"upper":9e999},{"dev":1},{"tau":1e300,"dev":1e-300},{"tau":-1}]') LIKE '%>1e+200<%';
--> NULL | 1 | 1 | 1
SELECT allan_svg(noise_rows(x, t)) FROM s;
--> error: allan_svg: allan_curve(x,
SELECT allan_svg('[{"tau":1,"dev":1},');
--> error: allan_svg: cut short
