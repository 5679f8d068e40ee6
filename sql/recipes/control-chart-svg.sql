-- Draws an individuals control chart as an SVG, with limits 3 diffsd from the mean. It draws the
-- Nile (needs sql/data/load.sql) unless you first create these two temporary views yourself.
CREATE TEMP VIEW IF NOT EXISTS chart_points AS SELECT t, x FROM nile;
CREATE TEMP VIEW IF NOT EXISTS chart_titles AS
SELECT 'Yearly flow of the Nile at Aswan' AS title, 'Year' AS across, 'Flow (10⁸ m³)' AS up;

CREATE TEMP TABLE chart_series AS
SELECT row_number() OVER (ORDER BY mssd_time(t)) AS i, t AS label, mssd_number(x) AS x FROM chart_points;

-- The data take 184 of the plot's 208 pixels of height.
CREATE TEMP TABLE chart_scale AS
WITH process AS (
  SELECT avg(x) AS centre, 3 * diffsd_by(x, i) AS reach, min(x) AS least, max(x) AS most,
         count(*) AS n, max(length(label)) AS letters
  FROM chart_series),
extent AS (
  SELECT *, min(least, centre - ifnull(reach, 0)) AS low, max(most, centre + ifnull(reach, 0)) AS high
  FROM process)
SELECT *, (low + high) / 2 AS middle, 184.0 / ifnull(nullif(high - low, 0), 1) AS zoom FROM extent;

CREATE TEMP TABLE svg_ticks AS
WITH RECURSIVE
decades(power) AS (SELECT 1e-30 UNION ALL SELECT power * 10 FROM decades WHERE power < 1e30),
spacing(step) AS (
  SELECT min(power * column1) FROM decades, (VALUES (1), (2), (5)), chart_scale
  WHERE power * column1 * zoom >= 26),
offsets(k) AS (SELECT -5 UNION ALL SELECT k + 1 FROM offsets WHERE k < 5)
SELECT 'up' AS axis, 148 - (tick - middle) * zoom AS position, printf('%.12g', tick) AS label
FROM (SELECT *, (round(middle / step) + k) * step AS tick FROM chart_scale, spacing, offsets)
UNION ALL
SELECT 'across', 72 + 664 * (i - 0.5) / n, label FROM chart_scale, chart_series
WHERE (i - 1) % (1 + n * (7 * letters + 36) / 664) = 0;

CREATE TEMP TABLE svg_marks (layer, i, markup, words);
WITH points AS (
  SELECT i, label, 72 + 664 * (i - 0.5) / n AS px, 148 - (x - middle) * zoom AS py,
         abs(x - centre) > reach AS outside, lag(x) OVER (ORDER BY i) IS NULL AS starts
  FROM chart_scale, chart_series),
styles(name, style) AS (VALUES
  ('mean', 'stroke="#57606a"'),
  ('limit', 'stroke="#cf222e" stroke-width="1.5" stroke-dasharray="6 4"'))
INSERT INTO svg_marks
  SELECT 5, side, printf('<path class="%s" d="M72 %.1fH736" %s/>',
    name, 148 - (centre + side * reach - middle) * zoom, style), NULL
  FROM chart_scale, styles, (SELECT column1 AS side FROM (VALUES (-1), (0), (1)))
  WHERE reach IS NOT NULL AND (side = 0) = (name = 'mean')
  UNION ALL SELECT 6, 0, '<path class="series" fill="none" stroke="#0969da" d="', NULL
  UNION ALL SELECT 7, i, printf('%s%.1f %.1f', CASE WHEN starts THEN 'M' ELSE 'L' END, px, py), NULL
  FROM points WHERE py IS NOT NULL
  UNION ALL SELECT 8, 0, '"/>', NULL
  UNION ALL SELECT 9, i, printf('<circle class="%s" cx="%.1f" cy="%.1f" %s/>',
    CASE WHEN outside THEN 'outside' ELSE 'inside' END, px, py,
    CASE WHEN outside THEN 'r="4.5" fill="#cf222e"' ELSE 'r="2" fill="#0969da"' END), NULL
  FROM points WHERE py IS NOT NULL
  UNION ALL SELECT 10, i, printf('<text x="%.1f" y="%.1f" fill="#cf222e">', px + 8, py + 4), label
  FROM points WHERE outside AND (SELECT sum(outside) FROM points) <= 5
  UNION ALL SELECT 11, 0, '<path d="M390 23h18" ' || style || '/><text x="414" y="27">', 'mean'
  FROM styles WHERE name = 'mean'
  UNION ALL SELECT 11, 1, '<path d="M468 23h18" ' || style || '/><text x="490" y="27">',
    'limits: mean ± 3 diffsd' FROM styles WHERE name = 'limit'
  UNION ALL SELECT 11, 2, '<circle cx="660" cy="23" r="4.5" fill="#cf222e"/><text x="671" y="27">',
    'outside';

DROP TABLE chart_series;
DROP TABLE chart_scale;
.read sql/recipes/draw-svg.sql
