-- Ranks, adjusted limits, and the indices of heartbeats.
CREATE TABLE n AS WITH RECURSIVE n(t) AS (SELECT 1 UNION ALL SELECT t + 1 FROM n LIMIT 20) SELECT t FROM n;

-- Of the 7! orders, only this one and its reverse have steps so small.
SELECT rank_vn_ratio(t * t), rank_vn_ratio_pvalue(t) * 5040, rank_vn_ratio_pvalue_by(t, t, 'oscillation'), rank_vn_ratio_by(t % 2, t) FROM n WHERE t <= 7;
--> 0.214285714285714 | 2 | 1 | 3.5
SELECT rank_vn_ratio(5), rank_vn_ratio_pvalue(5), rank_vn_ratio(nullif(t % 2, 0) * t), rank_vn_ratio_pvalue(NULL) FROM n;
--> NULL | NULL | NULL | NULL
SELECT rank_vn_ratio(t), rank_vn_ratio_pvalue(t) FROM n WHERE 0;
--> NULL | NULL
-- One odd value among pairs gives the same ratio in any order. A single step gives a variance that
-- no beta distribution has.
SELECT rank_vn_ratio_pvalue(CASE WHEN t % 3 THEN t = 4 END, 'two-sided'), rank_vn_ratio_pvalue(CASE WHEN t % 2 = 0 OR t = 1 THEN t END) FROM n;
--> 1 | NULL

-- Sparse values. One event is at an end in 2 of 20 orders. Two are next to each other, or at both
-- ends, in 20 of 190. Where they are very far from chance, the p-value is still positive.
SELECT rank_vn_ratio_pvalue(t = 20), rank_vn_ratio_pvalue(t IN (8, 9)) * 190, rank_vn_ratio_pvalue(t IN (8, 12), 'oscillation') * 190 FROM n;
--> 0.1 | 20 | 136
SELECT rank_vn_ratio_pvalue_by(max(a.t * 20 + b.t - 380, 0), a.t * 20 + b.t) BETWEEN 1e-60 AND 1e-12 FROM n a, n b;
--> 1

-- With one spike, the differences' kurtosis gives these chi-square limits, here from scipy.
-- tolerance: 1e-10
CREATE TABLE spiked AS SELECT t, CASE t WHEN 12 THEN 20 ELSE 1 - t % 2 END x FROM n;
SELECT diffsd_lower_adjusted(x), diffsd_upper_adjusted_by(x, t, 1, 0.95) FROM spiked;
--> 2.5319283859 | 21.2268427957
SELECT diffsd_lower_adjusted_by(x * 1e200, t) / 1e200, diffsd_upper_adjusted(x * 1e-200) * 1e200 FROM spiked;
--> 2.5319283859 | 21.2268427957
-- tolerance: 1e-12
-- Light tails do not narrow them.
SELECT diffsd_lower_adjusted(t % 2) / diffsd_lower(t % 2), diffsd_upper_adjusted(7), diffsd_upper_adjusted(nullif(t % 2, 0)) FROM n;
--> 1 | 0 | NULL

-- A step equal to the threshold is not above it, however it was rounded.
SELECT diff_share_above(column1, 0.05), diff_share_above(1e9 + column1, 0.05), diff_share_above(column1 * 1000, 50) FROM (VALUES (0.8), (0.85), (0.9), (0.951), (0.901));
--> 0.25 | 0.25 | 0.25
SELECT diff_share_above_by(1766310000000000000 + t * t, t, 30), diff_share_above((t % 2 - 0.5) * 2 * 1.7e308, 1e308), diff_share_above(7, 0) FROM n;
--> 0.263157894736842 | 1 | 0
SELECT diff_share_above(1, -1);
--> error: diff_share_above: threshold 0 or more

-- The differences are 125, -150 and 200, and the sums 375, 350 and 400. None spans the gap.
SELECT poincare_sd1(column1), poincare_sd2(column1) FROM (VALUES (125), (250), (100), (300), (NULL), (900));
--> 130.304131425932 | 17.6776695296637
SELECT poincare_sd1_by(t, t), poincare_sd2_by(1e9 + t % 2, t) FROM n;
--> 0 | 0
