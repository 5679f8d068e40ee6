-- Draws the chart of control-chart.sql as an SVG. It draws the Nile (needs sql/data/load.sql)
-- unless you first create these two temporary views yourself.
CREATE TEMP VIEW IF NOT EXISTS chart_points AS SELECT t, x FROM nile;
CREATE TEMP VIEW IF NOT EXISTS chart_titles AS
SELECT 'Yearly flow of the Nile at Aswan' AS title, 'Year' AS across, 'Flow (10⁸ m³)' AS up;

.headers off
.mode list
SELECT control_svg(x, t, (SELECT printf('%s%s', title, char(10) || up || ' against ' || across) FROM chart_titles))
FROM chart_points;
