-- Every statistic on measured series. The values come from rational arithmetic, and from explicit
-- eigenvalues in extended precision.
.read sql/data/load.sql
CREATE TABLE flow AS SELECT CAST(t AS TEXT) t, CAST(x AS TEXT) x FROM nile ORDER BY t * 37 % 101;

SELECT mssd(x), rmssd(x), masd(x), sdsd(x), diffvar(x, 0), diffvar(x, 10), diffsd(x, 2), diff_count(x, 2) FROM ozone;
--> 996.122448979592 | 31.5614075886927 | 22.7142857142857 | 31.7145975120339 | 2853.69827586207 | 159.739421095234 | 20.4257031603197 | 82
SELECT vn_ratio(x), pairvar(x), mmssd(x), diffsd_robust(x), diffvar_ratio(x, 2), diff_order(x) FROM ozone;
--> 0.923344880357232 | 403.479166666667 | NULL | 17.822087402628 | 1.52474455352323 | 5
SELECT mmssd(x), geisser_t(x, 1), polyfit_ratio(x, 2), diff_order(x) FROM co2;
--> 0.731317918454936 | 8501.16166952419 | 77.8845607250863 | 9
SELECT mssd(x ORDER BY t + 0), diffvar(x, 3 ORDER BY t + 0) FROM flow;
--> 27997.5353535354 | 12990.4304123711

SELECT mssd_by(x, t), rmssd_by(x, t), masd_by(x, t), sdsd_by(x, t), diffvar_by(x, t), diffsd_by(x, t, 2) FROM flow;
--> 27997.5353535354 | 167.324640604829 | 133.252525252525 | 168.131915354066 | 13998.7676767677 | 114.918915513753
SELECT diff_count_by(x, t), vn_ratio_by(x, t), pairvar_by(x, t), mmssd_by(x, t), geisser_t_by(x, t, 1) FROM flow;
--> 99 | 0.987512784029855 | 16476.11 | 14127.2806122449 | 77.2643124801741
SELECT diffsd_robust_by(x, t, 2), diffvar_ratio_by(x, t), polyfit_ratio_by(x, t, 1), diff_order_by(x, t) FROM flow;
--> 120.146059496854 | 1.06000220388854 | 1.71629127895795 | 1
SELECT diffvar_uneven(x, t), diffsd_uneven(x, t), diffvar_uneven(x, t, 5) FROM flow;
--> 13206.3571428571 | 114.918915513753 | 12610.2040100251

-- tolerance: 1e-10
SELECT vn_ratio_pvalue(x), vn_ratio_pvalue(x, 'Oscillation'), vn_ratio_pvalue(x, 'two-sided') FROM ozone;
--> 6.71164303721738e-09 | 0.999999993288357 | 1.34232860744348e-08
SELECT diffvar_ratio_pvalue(x), diffvar_ratio_pvalue(x, 2), diffsd_lower(x, 3, 0.9), diffsd_upper(x, 3, 0.9) FROM ozone;
--> 0.0182263422814696 | 7.2191242746584e-05 | 13.7621539888498 | 20.7431574637005
SELECT polyfit_ratio_pvalue(x, 1) FROM nile;
--> 0.000397769288445061
SELECT vn_ratio_pvalue_by(x, t), diffvar_ratio_pvalue_by(x, t, 3), polyfit_ratio_pvalue_by(x, t, 2) FROM flow;
--> 1.70984345412445e-08 | 0.342394535797569 | 0.0114867948187443
SELECT diffsd_lower_by(x, t, 1, 0.9), diffsd_upper_by(x, t, 1, 0.9) FROM flow;
--> 103.629608867484 | 138.060037053656

-- The first two p-values are 0.14 and 0.3401, and the third is 0.3424.
SELECT diff_order(x, 0.2), diff_order(x, 0.341), diff_order(x, 0.999) FROM nile;
--> 2 | 3 | NULL

-- Dropping the rows of missing days and giving max_gap leaves the same gaps.
SELECT mssd_by(x, t, 86400), vn_ratio_pvalue_by(x, t, 'trend', 86400) FROM ozone WHERE x IS NOT NULL;
--> 996.122448979592 | 6.71164303721738e-09

-- The summary agrees with the functions that it gathers.
CREATE VIEW summary AS SELECT diff_summary(x) s, diffsd(x, 5) sigma, diffsd_lower(x, 5, 0.95) lower, diffsd_upper(x, 5) upper FROM ozone;
SELECT json_extract(s, '$.n'), json_extract(s, '$.missing'), json_extract(s, '$.order'), json_extract(s, '$.vn_ratio_pvalue') FROM summary;
--> 116 | 37 | 5 | 6.71164303721738e-09
SELECT json_extract(s, '$.sigma') / sigma, json_extract(s, '$.sigma_lower') / lower, json_extract(s, '$.sigma_upper') / upper FROM summary;
--> 1 | 1 | 1
SELECT json_extract(s, '$.orders[1].pvalue'), json_extract(s, '$.orders[9].p'), json_extract(s, '$.orders[9].pvalue') FROM summary;
--> 7.2191242746584e-05 | 10 | NULL

-- It does so in a window too, where the order changes from frame to frame.
CREATE VIEW rolling AS
SELECT diff_summary(x) OVER w s, diff_order(x) OVER w p, diffsd_upper(x, 1) OVER w one, diffsd_upper(x, 2) OVER w two
FROM nile WINDOW w AS (ORDER BY t ROWS 11 PRECEDING);
SELECT count(DISTINCT p) > 1, min(json_extract(s, '$.order') IS p),
       max(abs(json_extract(s, '$.sigma_upper') / CASE p WHEN 1 THEN one WHEN 2 THEN two END - 1)) < 1e-12 FROM rolling;
--> 1 | 1 | 1
