-- Draws an individuals control chart as an SVG, with limits 3 diffsd from the mean. It draws the
-- Nile (needs sql/data/load.sql) unless you first create these two temporary views yourself.
CREATE TEMP VIEW IF NOT EXISTS chart_points AS SELECT t, x FROM nile;
CREATE TEMP VIEW IF NOT EXISTS chart_titles AS
SELECT 'Yearly flow of the Nile at Aswan' AS title, 'Year' AS across, 'Flow (10⁸ m³)' AS up;

.headers off
.mode list
WITH RECURSIVE
-- The mean of a single row is its value as the extension reads it: SQLite would take '12,5' for 12.
series AS (
  SELECT row_number() OVER own_row AS i, t AS label,
         json_extract(diff_summary(x) OVER own_row, '$.mean') AS x
  FROM chart_points
  WINDOW own_row AS (ORDER BY t + 0, t ROWS CURRENT ROW)),
process AS (
  SELECT avg(x) AS centre, 3 * diffsd_by(x, i) AS reach, min(x) AS least, max(x) AS most,
         count(*) AS n, max(length(label)) AS letters
  FROM series),
extent AS (
  SELECT min(least, centre - ifnull(reach, 0)) AS low, max(most, centre + ifnull(reach, 0)) AS high
  FROM process),
-- The plot covers the pixels 72 to 736 across and 44 to 252 down; the data take 184 of the latter.
scale AS (
  SELECT (low + high) / 2 AS middle, 184.0 / ifnull(nullif(high - low, 0), 1) AS zoom FROM extent),
points AS (
  SELECT i, label, 72 + 664 * (i - 0.5) / n AS px, 148 - (x - middle) * zoom AS py,
         abs(x - centre) > reach AS outside, lag(x) OVER (ORDER BY i) IS NULL AS starts,
         (i - 1) % (1 + n * (7 * letters + 36) / 664) = 0 AS labelled
  FROM process, scale, series),
decades(power) AS (SELECT 1e-30 UNION ALL SELECT power * 10 FROM decades WHERE power < 1e30),
spacing(step) AS (
  SELECT min(power * column1) FROM decades, (VALUES (1), (2), (5)), scale
  WHERE power * column1 * zoom >= 26),
offsets(k) AS (SELECT -5 UNION ALL SELECT k + 1 FROM offsets WHERE k < 5),
ticks AS (
  SELECT tick, 148 - (tick - middle) * zoom AS py
  FROM scale, (SELECT (round(middle / step) + k) * step AS tick FROM scale, spacing, offsets)
  WHERE py BETWEEN 44 AND 252),
styles(name, style) AS (VALUES
  ('mean', 'stroke="#57606a"'),
  ('limit', 'stroke="#cf222e" stroke-width="1.5" stroke-dasharray="6 4"')),
-- Each part is markup and, in a text element, the words to put there. They are escaped below.
parts(layer, i, markup, words) AS (
  SELECT 0, 0, '<svg xmlns="http://www.w3.org/2000/svg" width="760" height="300"'
    || ' viewBox="0 0 760 300" font-family="sans-serif" font-size="12" fill="#424a53">', NULL
  UNION ALL SELECT 1, 0,
    '<rect x="0.5" y="0.5" width="759" height="299" rx="6" fill="#fff" stroke="#d0d7de"/>', NULL
  UNION ALL SELECT 2, 0, '<text x="16" y="27" font-size="15" font-weight="bold">', title
  FROM chart_titles
  UNION ALL SELECT 2, 1, '<text x="404" y="289" text-anchor="middle">', across FROM chart_titles
  UNION ALL SELECT 2, 2, '<text transform="translate(23 148) rotate(-90)" text-anchor="middle">', up
  FROM chart_titles
  UNION ALL SELECT 3, py, printf('<path d="M72 %.1fH736" stroke="#eaeef2"/>'
    || '<text x="65" y="%.1f" text-anchor="end">', py, py + 4), printf('%.12g', tick) FROM ticks
  UNION ALL SELECT 4, 0, '<path d="M72 44V252H736" fill="none" stroke="#8c959f"/>', NULL
  UNION ALL SELECT 4, i, printf('<path d="M%.1f 252v4" stroke="#8c959f"/>'
    || '<text x="%.1f" y="270" text-anchor="middle">', px, px), label
  FROM points WHERE labelled AND px + 3.5 * length(label) < 756
  UNION ALL SELECT 5, side, printf('<path class="%s" d="M72 %.1fH736" %s/>',
    name, 148 - (centre + side * reach - middle) * zoom, style), NULL
  FROM process, scale, styles, (SELECT k AS side FROM offsets WHERE abs(k) <= 1)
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
    'outside'
  UNION ALL SELECT 12, 0, '</svg>', NULL),
-- XML has no way to write most control characters, so each becomes a space.
escaped(layer, i, markup, words, code) AS (
  SELECT layer, i, markup,
         replace(replace(replace(words, '&', '&amp;'), '<', '&lt;'), '>', '&gt;'), 1
  FROM parts
  UNION ALL
  SELECT layer, i, markup, replace(words, char(code), ' '), code + 1
  FROM escaped WHERE code < 32 AND words IS NOT NULL)
SELECT markup || ifnull(words || '</text>', '') FROM escaped
WHERE words IS NULL OR code = 32
ORDER BY layer, i;
