-- Draws the Allan curve on logarithmic axes as an SVG, with its 95% limits. It draws the gyroscope
-- (needs sql/data/simulate.sql) unless you first create these two temporary views yourself.
CREATE TEMP VIEW IF NOT EXISTS chart_points AS SELECT t, x FROM gyro;
CREATE TEMP VIEW IF NOT EXISTS chart_titles AS
SELECT 'A simulated gyroscope at rest' AS title, 'Averaging time (s)' AS across,
       'Allan deviation (°/s)' AS up;

-- Logarithms. A deviation of 0 has none, and is left out.
CREATE TEMP TABLE chart_curve AS
SELECT key AS i, ln(json_extract(value, '$.tau')) AS tau, ln(json_extract(value, '$.dev')) AS dev,
       ln(json_extract(value, '$.lower')) AS lower, ln(json_extract(value, '$.upper')) AS upper
FROM json_each((SELECT allan_curve(x, t) FROM chart_points))
WHERE json_extract(value, '$.dev') > 0;

-- The data take 624 pixels across and 184 down. Each axis spans a factor of 3 at least.
CREATE TEMP TABLE chart_scale AS
SELECT (min(tau) + max(tau)) / 2 AS centre, 624 / max(max(tau) - min(tau), 1.1) AS stretch,
       (min(lower) + max(upper)) / 2 AS middle, 184 / max(max(upper) - min(lower), 1.1) AS zoom
FROM chart_curve;

-- Powers of ten, and 2 and 5 times those where there is room.
CREATE TEMP TABLE svg_ticks AS
WITH RECURSIVE
decades(power) AS (SELECT 1e-30 UNION ALL SELECT power * 10 FROM decades WHERE power < 1e30),
ticks AS (SELECT power * column1 AS tick, column1 = 1 AS major FROM decades, (VALUES (1), (2), (5)))
SELECT 'up' AS axis, 148 - (ln(tick) - middle) * zoom AS position, printf('%g', tick) AS label
FROM ticks, chart_scale WHERE major OR zoom > 24
UNION ALL
SELECT 'across', 404 + (ln(tick) - centre) * stretch, printf('%g', tick)
FROM ticks, chart_scale WHERE major OR stretch > 70;

CREATE TEMP TABLE svg_marks (layer, i, markup, words);
WITH points AS (
  SELECT i, 404 + (tau - centre) * stretch AS px, 148 - (dev - middle) * zoom AS py,
         148 - (lower - middle) * zoom AS bottom, 148 - (upper - middle) * zoom AS top,
         lag(i) OVER (ORDER BY i) IS NULL AS starts
  FROM chart_scale, chart_curve)
INSERT INTO svg_marks
  SELECT 5, i, printf('<path class="limits" d="M%.1f %.1fV%.1f" stroke="#9ec5f5" stroke-width="5"/>',
    px, bottom, top), NULL FROM points
  UNION ALL SELECT 6, 0, '<path class="curve" fill="none" stroke="#0969da" d="', NULL
  UNION ALL SELECT 7, i, printf('%s%.1f %.1f', CASE WHEN starts THEN 'M' ELSE 'L' END, px, py), NULL
  FROM points
  UNION ALL SELECT 8, 0, '"/>', NULL
  UNION ALL SELECT 9, i, printf('<circle class="dev" cx="%.1f" cy="%.1f" r="3" fill="#0969da"/>', px, py), NULL
  FROM points
  UNION ALL SELECT 11, 0,
    '<path d="M660 16v14" stroke="#9ec5f5" stroke-width="5"/><text x="671" y="27">', '95% limits';

DROP TABLE chart_curve;
DROP TABLE chart_scale;
.read sql/recipes/draw-svg.sql
