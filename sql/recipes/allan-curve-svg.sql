-- Draws the Allan curve as an SVG, with its 95% limits. It draws the gyroscope (needs
-- sql/data/simulate.sql) unless you first create these two temporary views yourself.
CREATE TEMP VIEW IF NOT EXISTS chart_points AS SELECT t, x FROM gyro;
CREATE TEMP VIEW IF NOT EXISTS chart_titles AS
SELECT 'A simulated gyroscope at rest' AS title, 'Averaging time (s)' AS across,
       'Allan deviation (°/s)' AS up;

.headers off
.mode list
SELECT allan_svg((SELECT allan_curve(x, t) FROM chart_points),
                 (SELECT printf('%s%s', title, char(10) || up || ' against ' || across) FROM chart_titles));
