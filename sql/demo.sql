-- The noise of the Mauna Loa CO2 series. `make demo` runs this.
.read sql/data/load.sql
.mode box
.print Monthly CO2 at Mauna Loa, 1959 to 1997, in ppm.
.print The standard deviation counts trend and season as noise.
.print Each order of differences removes more of them.
SELECT round(diff_summary(x ORDER BY t) ->> 'sd', 2) AS "standard deviation",
       round(diffsd(x, 1 ORDER BY t), 3) AS "diffsd(x, 1)",
       round(diffsd(x, 2 ORDER BY t), 3) AS "diffsd(x, 2)",
       round(diffsd(x, 3 ORDER BY t), 3) AS "diffsd(x, 3)",
       round(diffsd(x, 4 ORDER BY t), 3) AS "diffsd(x, 4)"
FROM co2;
