-- Too little data, extreme values, and bad values and options.
CREATE TABLE n AS WITH RECURSIVE n(t) AS (SELECT 1 UNION ALL SELECT t + 1 FROM n LIMIT 1000) SELECT t FROM n;

SELECT mssd(t), diffvar(t, 0), diff_count(t), diffsd_robust(t), vn_ratio_pvalue(t), diffsd_lower(t), mmssd(t), diff_order(t) FROM n WHERE 0;
--> NULL | NULL | 0 | NULL | NULL | NULL | NULL | NULL
SELECT mssd(t), diffvar(t, 0), vn_ratio(t), pairvar(t), polyfit_ratio(t, 0), diffvar_uneven(t, t) FROM n WHERE t = 3;
--> NULL | 9 | NULL | NULL | NULL | NULL
SELECT mssd(t), sdsd(t), vn_ratio(t), vn_ratio_pvalue(t), polyfit_ratio(t, 0), polyfit_ratio_pvalue(t, 0) FROM n WHERE t <= 2;
--> 1 | NULL | 4 | NULL | 1 | NULL
SELECT typeof(diff_count(t)), typeof(diff_order(t * t % 101)), typeof(mssd(t)) FROM n;
--> integer | integer | real

-- A gap inside, also between runs of one length, and gaps at the ends only.
SELECT mmssd(nullif(t, 5)), polyfit_ratio(nullif(t, 5), 0), mmssd(nullif(nullif(t, 1), 9)) FROM n WHERE t <= 9;
--> NULL | NULL | 0.5

-- A divisor of 0.
SELECT diffvar_ratio(t), polyfit_ratio(t, 1), geisser_t(7), vn_ratio(0.1), diff_order(t) FROM n;
--> NULL | NULL | NULL | NULL | NULL

-- The least and the greatest ratio that three values can have.
SELECT vn_ratio_pvalue(t / 10.0), vn_ratio_pvalue(t % 2 / 10.0, 'oscillation'), vn_ratio_pvalue(t % 2, 'two-sided') FROM n WHERE t <= 3;
--> 0 | 0 | 0
-- The ratio 9/4 lies above 2 but below the median. Hart's (1) gives it the lower tail 1/3.
-- tolerance: 1e-10
SELECT vn_ratio(column1), vn_ratio_pvalue(column1, 'two-sided') FROM (VALUES (0), (0), (1));
--> 2.25 | 0.666666666666667
-- tolerance: 1e-12

-- Integers are exact, and an offset costs no digits.
SELECT mssd(column1) FROM (VALUES (1766310000000000001), (1766310000000000002), (1766310000000000005));
--> 5
SELECT mssd(column1) FROM (VALUES (0), (NULL), (9007199254740993), ('9007199254740995'));
--> 4
SELECT rmssd(column1) FROM (VALUES (-9223372036854775807 - 1), (9223372036854775807));
--> 1.8446744073709552e19
SELECT vn_ratio(1e9 + t % 2 / 1024.0), geisser_t(1e9 + t % 2 * 2, 1e9) FROM n;
--> 4 | 22.360679774997898

-- A result is infinite or 0 only if no double can hold it.
SELECT rmssd(t % 2 * 1e200), mssd(t % 2 * 1e200) > 1e308, vn_ratio(t % 2 * 1e200) FROM n;
--> 1e200 | 1 | 4
SELECT rmssd(t % 2 * 1e-200), mssd(t % 2 * 1e-200), vn_ratio(t % 2 * 1e-200), masd(t % 2 * 1e-290) FROM n;
--> 1e-200 | 0 | 4 | 1e-290
SELECT vn_ratio((t % 2 - 0.5) * 2 * 1.7e308), diff_count((t % 2 - 0.5) * 2 * 1.7e308, 20) FROM n;
--> 4 | 980
SELECT json_extract(diff_summary(t % 2 * 1e200), '$.mssd') > 1e308 FROM n;
--> 1

-- Bad values.
SELECT mssd('12 mm');
--> error: mssd: '12 mm' not a number
SELECT diffsd_by(x'0001', 1);
--> error: diffsd_by: value BLOB of 2 bytes CAST
SELECT masd(-9e999);
--> error: masd: -Inf

-- A long value is cut, and not inside a character.
SELECT mssd('a' || replace(hex(zeroblob(500000)), '0', 'é'));
--> error: mssd: 'aééééééééééééééééééééééééééééé...'

-- Bad options.
SELECT diffvar(1, 21);
--> error: diffvar: p must be a whole number from 0 to 20, not 21
SELECT diffvar(1, -1);
--> error: diffvar: p -1
SELECT diffvar(1, 1.5);
--> error: diffvar: p 1.5
SELECT diffvar(1, NULL);
--> error: diffvar: p NULL
SELECT diffvar(1, 'two');
--> error: diffvar: p 'two'
SELECT diffvar(1, x'02');
--> error: diffvar: p BLOB
SELECT diffvar(t * t, '2') FROM n;
--> 0.666666666666667
SELECT diffvar(t, t) FROM n;
--> error: diffvar: p same on every row changes to 2
SELECT diffvar(t, CASE t WHEN 1 THEN 0 END) FROM n;
--> error: diffvar: p NULL
SELECT diffsd_lower(1, 11);
--> error: diffsd_lower: p from 0 to 10
SELECT diffsd_upper(1, 1, 95);
--> error: diffsd_upper: level above 0 and below 1, not 95
SELECT diffsd_upper(1, 1, 1);
--> error: diffsd_upper: level
SELECT diff_order(1, 0);
--> error: diff_order: alpha
SELECT diffvar_ratio(1, 0);
--> error: diffvar_ratio: p from 1 to 9
SELECT polyfit_ratio(1, 10);
--> error: polyfit_ratio: degree from 0 to 9
SELECT geisser_t(1, 9e999);
--> error: geisser_t: mu finite
SELECT vn_ratio_pvalue(1, 'sideways');
--> error: vn_ratio_pvalue: alternative 'trend', 'oscillation' or 'two-sided', not 'sideways'
SELECT vn_ratio_pvalue(1, NULL);
--> error: vn_ratio_pvalue: alternative NULL
SELECT vn_ratio_pvalue(t, CASE t WHEN 1 THEN 'trend' ELSE 0 END) FROM n;
--> error: vn_ratio_pvalue: alternative not 0
SELECT vn_ratio_pvalue(t, CASE t WHEN 1 THEN 'trend' ELSE 'two-sided' END) FROM n;
--> error: vn_ratio_pvalue: alternative same on every row
SELECT polyfit_ratio(1);
--> error: wrong number of arguments

-- The scalar functions give NULL for NULL and for too small an n, and refuse what makes no sense.
SELECT vn_ratio_cdf(NULL, 9), vn_ratio_cdf(1, NULL), vn_ratio_cdf(1, 9, NULL), vn_ratio_cdf(1, 2), vn_ratio_cdf(1, 0), vn_ratio_cdf('', 9);
--> NULL | NULL | NULL | NULL | NULL | NULL
SELECT mssd_moment(NULL, 9), diffvar_df(9, NULL), diffvar_bias_bound(9, 1, NULL, 1), geisser_f_cdf(1, 9, 3);
--> NULL | NULL | NULL | NULL
SELECT vn_ratio_cdf('3', '3', 'EXACT'), vn_ratio_cdf(-9e999, 9), vn_ratio_cdf(9e999, 9);
--> 0.5 | 0 | 1
SELECT vn_ratio_cdf(1, 9.5);
--> error: vn_ratio_cdf: n must be a whole number from 0 to 1e12, not 9.5
SELECT mssd_sf(1, -3);
--> error: mssd_sf: n -3
SELECT vn_ratio_cdf(1, 1000000000001);
--> error: vn_ratio_cdf: n 1e12
SELECT geisser_f_pdf(1, 9, 'many');
--> error: geisser_f_pdf: n2 'many'
SELECT vn_ratio_quantile(1.5, 9);
--> error: vn_ratio_quantile: prob from 0 to 1, not 1.5
SELECT mssd_cdf(1, 9, 'hart');
--> error: mssd_cdf: method 'pearson6' 'hart'
SELECT diffvar_cdf(1, 99, 11);
--> error: diffvar_cdf: p from 0 to 10
SELECT mssd_central_moment(21, 9);
--> error: mssd_central_moment: r from 0 to 20
SELECT diffvar_bias_bound(9, 1, -1, 1);
--> error: diffvar_bias_bound: span

SELECT mssd_version() GLOB '[0-9]*.[0-9]*.[0-9]*';
--> 1
