-- Draws the chart of control-chart.sql as an SVG. It draws the Nile (needs sql/data/load.sql)
-- unless you first create these two temporary views yourself.
CREATE TEMP VIEW IF NOT EXISTS chart_points AS SELECT t, x FROM nile;
CREATE TEMP VIEW IF NOT EXISTS chart_titles AS
SELECT 'Yearly flow of the Nile at Aswan' AS title, 'Year' AS across, 'Flow (10⁸ m³)' AS up;

-- The figures, as control-chart.sql finds and explains them.
CREATE TEMP TABLE chart_process AS
SELECT json_extract(diff_summary_by(x, t), '$.mean') AS centre, diffsd_by(x, t) AS sigma,
       max(x GLOB '*,*[.,]*') AS has_thousands,
       CASE WHEN max(CAST(t AS INTEGER) > 12 OR t GLOB '*.*.*') THEN 'dmy' ELSE 'mdy' END AS date_order
FROM chart_points;

CREATE TEMP TABLE chart_series AS
SELECT row_number() OVER by_time AS i, label, x,
       control_rules(x, centre, max(sigma, 1e-300)) OVER by_time AS rules
FROM (SELECT t AS label, mssd_time(t, date_order) AS time, centre, sigma,
             mssd_number(CASE WHEN trim(x) NOT GLOB '*,[0-9][0-9][0-9]' THEN x
                              WHEN has_thousands THEN replace(x, ',', '') ELSE trim(x) || '0' END) AS x
      FROM chart_process, chart_points)
WHERE time IS NOT NULL
WINDOW by_time AS (ORDER BY time ROWS UNBOUNDED PRECEDING);

-- The data and the limits take 520 pixels across and 184 down.
CREATE TEMP TABLE chart_scale AS
SELECT (low + high) / 2.0 AS middle, 184.0 / ifnull(nullif(high - low, 0), 1) AS zoom
FROM (SELECT min(x) AS low, max(x) AS high
      FROM (SELECT x FROM chart_series
            UNION ALL SELECT centre + column1 * sigma FROM chart_process, (VALUES (-3), (3))));

CREATE TEMP TABLE chart_dots AS
SELECT i, label, rules, 72 + 520 * (i - 0.5) / count(*) OVER () AS px, 148 - (x - middle) * zoom AS py,
       ifnull(rules LIKE 'beyond%', 0) AS outside, lag(x) OVER (ORDER BY i) IS NULL AS starts
FROM chart_scale, chart_series;

-- Round values at least 26 pixels apart, and as many of the times as fit.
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
SELECT 'across', px, label FROM chart_dots
WHERE (i - 1) % (SELECT 1 + count(*) * (7 * max(length(label)) + 36) / 520 FROM chart_dots) = 0;

-- The marks, from the back to the front. First the bands, each one sigma wide.
CREATE TEMP TABLE svg_marks (layer, i, markup, words);
INSERT INTO svg_marks
SELECT 5, column1, printf('<rect x="72" y="%.1f" width="520" height="%.1f" fill="#0969da" opacity="0.05"/>',
  148 - (centre + column1 * sigma - middle) * zoom, 2 * column1 * sigma * zoom), NULL
FROM chart_process, chart_scale, (VALUES (1), (2), (3)) WHERE sigma > 0;

-- The mean and the limits. Their labels stay 14 pixels apart, with digits enough to tell them apart.
WITH lines(side, class, name, colour, dashes) AS (VALUES
  (-1, 'limit', 'lower limit', '#cf222e', '6 4'),
  (0, 'mean', 'mean', '#57606a', 'none'),
  (1, 'limit', 'upper limit', '#cf222e', '6 4'))
INSERT INTO svg_marks
SELECT 5, 5 + side,
  printf('<path class="%s" d="M72 %.1fH592" stroke="%s" stroke-dasharray="%s"/><text x="600" y="%.1f" fill="%s">',
    class, 148 - (centre + side * 3 * sigma - middle) * zoom, colour, dashes,
    152 - (centre - middle) * zoom - side * max(3 * sigma * zoom, 14), colour),
  printf('%s %.*g', name, 3 + length(CAST(ifnull(abs(centre) / sigma, 0) AS INTEGER)), centre + side * 3 * sigma)
FROM chart_process, chart_scale, lines WHERE sigma IS NOT NULL;

-- The series, broken at each missing value.
INSERT INTO svg_marks VALUES
  (6, 0, '<path class="series" fill="none" stroke="#0969da" d="', NULL), (8, 0, '"/>', NULL);
INSERT INTO svg_marks
SELECT 7, i, printf('%s%.1f %.1f', CASE WHEN starts THEN 'M' ELSE 'L' END, px, py), NULL
FROM chart_dots WHERE py IS NOT NULL;

-- A dot for each value, and the times of those outside the limits if they are few.
INSERT INTO svg_marks
SELECT 9, i, printf('<circle class="%s" cx="%.1f" cy="%.1f" %s/>',
  CASE WHEN outside THEN 'outside' ELSE 'inside' END, px, py,
  CASE WHEN outside THEN 'r="4.5" fill="#cf222e"'
       WHEN rules IS NOT NULL THEN 'r="3.2" fill="#e08600"' ELSE 'r="1.8" fill="#0969da"' END), NULL
FROM chart_dots WHERE py IS NOT NULL;
INSERT INTO svg_marks
SELECT 10, i, printf('<text x="%.1f" y="%.1f" fill="#cf222e">', px + 8, py + 4), label
FROM chart_dots WHERE outside AND (SELECT sum(outside) FROM chart_dots) <= 5;

-- The key: a lane for each rule, with a tick under each row that breaks it.
WITH lanes(rule, y, colour, meaning) AS (VALUES
  ('beyond', 328, '#cf222e', 'outside the limits (3σ)'),
  ('two_of_three', 344, '#e08600', '2 of 3 past 2σ, one side'),
  ('four_of_five', 360, '#e08600', '4 of 5 past 1σ, one side'),
  ('run', 376, '#e08600', '8 in a row on one side'))
INSERT INTO svg_marks
SELECT 12, 0, '<text x="72" y="312">',
  'Red and orange points are signs of a change. Each shaded band is σ wide: the noise from row to row.'
UNION ALL
SELECT 12, 1, printf('<path d="M72 %dH592" stroke="#d0d7de"/><text x="600" y="%d">', y, y + 4), meaning
FROM lanes
UNION ALL
SELECT 12, 2, printf('<path class="%s" d="M%.1f %dv10" stroke="%s" stroke-width="3"/>', rule, px, y - 5, colour), NULL
FROM lanes JOIN chart_dots ON instr(rules, rule);

DROP TABLE chart_process;
DROP TABLE chart_series;
DROP TABLE chart_scale;
DROP TABLE chart_dots;
.read sql/recipes/draw-svg.sql
