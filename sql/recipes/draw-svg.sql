-- What the charts share: the frame, the axes and the escaping of text. It prints the temporary
-- tables svg_ticks(axis, position, label) and svg_marks(layer, i, markup, words) under the view
-- chart_titles(title, across, up), and drops the two tables. The plot covers the pixels 72 to 736
-- across and 44 to 252 down.
.headers off
.mode list
WITH RECURSIVE
-- Each part is markup and, in a text element, the words to put there. Marks take layers 5 to 11.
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
  UNION ALL SELECT 3, position, printf('<path d="M72 %.1fH736" stroke="#eaeef2"/>'
    || '<text x="65" y="%.1f" text-anchor="end">', position, position + 4), label
  FROM svg_ticks WHERE axis = 'up' AND position BETWEEN 44 AND 252
  UNION ALL SELECT 4, 0, '<path d="M72 44V252H736" fill="none" stroke="#8c959f"/>', NULL
  UNION ALL SELECT 4, position, printf('<path d="M%.1f 252v4" stroke="#8c959f"/>'
    || '<text x="%.1f" y="270" text-anchor="middle">', position, position), label
  FROM svg_ticks WHERE axis = 'across' AND position BETWEEN 72 AND 736 AND position + 3.5 * length(label) < 756
  UNION ALL SELECT * FROM svg_marks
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

DROP TABLE svg_ticks;
DROP TABLE svg_marks;
