-- What the charts share: the frame, the axes and the escaping of text. It prints the temporary
-- tables svg_ticks(axis, position, label) and svg_marks(layer, i, markup, words) under the view
-- chart_titles(title, across, up), and drops the two tables. The plot covers the pixels 72 to 736
-- across and 44 to 252 down. Marks in layer 12 are a key: the page then goes on from 300 to 394
-- down, and the plot ends at 592 across to leave room for labels.
.headers off
.mode list
WITH RECURSIVE
page(height, edge) AS (
  SELECT 300 + 94 * has_key, 736 - 144 * has_key
  FROM (SELECT EXISTS (SELECT 1 FROM svg_marks WHERE layer = 12) AS has_key)),
-- Each part is markup and, in a text element, the words to put there. Marks take layers 5 to 12.
parts(layer, i, markup, words) AS (
  SELECT 0, 0, printf('<svg xmlns="http://www.w3.org/2000/svg" width="760" height="%d"'
    || ' viewBox="0 0 760 %d" font-family="sans-serif" font-size="12" fill="#424a53">', height, height), NULL
  FROM page
  UNION ALL SELECT 1, 0,
    printf('<rect x="0.5" y="0.5" width="759" height="%d" rx="6" fill="#fff" stroke="#d0d7de"/>', height - 1), NULL
  FROM page
  UNION ALL SELECT 2, 0, '<text x="16" y="27" font-size="15" font-weight="bold">', title
  FROM chart_titles
  UNION ALL SELECT 2, 1, printf('<text x="%d" y="289" text-anchor="middle">', (72 + edge) / 2), across
  FROM chart_titles, page
  UNION ALL SELECT 2, 2, '<text transform="translate(23 148) rotate(-90)" text-anchor="middle">', up
  FROM chart_titles
  UNION ALL SELECT 3, position, printf('<path d="M72 %.1fH%d" stroke="#eaeef2"/>'
    || '<text x="65" y="%.1f" text-anchor="end">', position, edge, position + 4), label
  FROM svg_ticks, page WHERE axis = 'up' AND position BETWEEN 44 AND 252
  UNION ALL SELECT 4, 0, printf('<path d="M72 44V252H%d" fill="none" stroke="#8c959f"/>', edge), NULL FROM page
  UNION ALL SELECT 4, position, printf('<path d="M%.1f 252v4" stroke="#8c959f"/>'
    || '<text x="%.1f" y="270" text-anchor="middle">', position, position), label
  FROM svg_ticks WHERE axis = 'across' AND position BETWEEN 72 AND 736 AND position + 3.5 * length(label) < 756
  UNION ALL SELECT * FROM svg_marks
  UNION ALL SELECT 13, 0, '</svg>', NULL),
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
