-- Closed forms for the distributions. Equation numbers are the papers'.
CREATE TABLE whole(k);
WITH RECURSIVE up(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM up WHERE k < 60)
INSERT INTO whole SELECT k FROM up;

-- The ends of the support are the quantiles of 0 and 1: 2n / (n - 1) (1 -+ cos(pi / n)) for the ratio.
SELECT vn_ratio_quantile(0, 3), vn_ratio_quantile(1, 3), vn_ratio_quantile(0, 4) * 3 / 8;
--> 1.5 | 4.5 | 0.292893218813452
SELECT vn_ratio_quantile(0, 1000000000000), vn_ratio_quantile(1, 1000000000000);
--> 9.86960440109923e-24 | 4.000000000004
SELECT mssd_quantile(0, 9), mssd_quantile(1, 9) > 1e308, geisser_t_quantile(0, 9) < -1e308;
--> 0 | 1 | 1
-- Two p-th differences have the eigenvalues C(2p, p) (1 +- p / (p + 1)).
SELECT polyfit_ratio_quantile(0, 4, 1), polyfit_ratio_quantile(1, 4, 1);
--> 0.6 | 3
SELECT polyfit_ratio_quantile(0, 12, 9) * 21, polyfit_ratio_quantile(1, 12, 9);
--> 11 | 11
-- In a long run the eigenvalues reach 4^p. The least for p = 2 is a clamped beam's: (4.7300... / n)^4.
SELECT polyfit_ratio_quantile(0, 1000000000, 9) * 1048576, polyfit_ratio_quantile(0, 999999999, 2);
--> 184756 | 0.3125
-- tolerance: 1e-10
SELECT 6e48 / polyfit_ratio_quantile(1, 1000000000000, 1);
--> 500.563901740433
SELECT diffvar_ratio_quantile(0, 3, 1), diffvar_ratio_quantile(1, 3, 1) > 1e308;
--> 0.75 | 1

-- At an end and beyond it.
WITH at(x) AS (VALUES (-1e999), (1.5), (4.5), (1e999))
SELECT vn_ratio_cdf(x, 3), vn_ratio_sf(x, 3), vn_ratio_pdf(x, 3) FROM at;
--> 0 | 1 | 0
--> 0 | 1 | 0
--> 1 | 0 | 0
--> 1 | 0 | 0
-- At 0 the density is infinite for one eigenvalue, 1 / (2 sqrt(their product)) for two, and then 0.
SELECT mssd_pdf(0, 2) > 1e308, mssd_pdf(0, 3), mssd_pdf(0, 4), mssd_pdf(0, 1000);
--> 1 | 0.577350269189626 | 0 | 0
-- At n = 4 Geisser's t is Student's with 2 degrees of freedom, and his F is Fisher's with 2 and 2.
SELECT geisser_t_cdf(0, 4), geisser_t_pdf(0, 4), geisser_t_quantile(0.5, 4), geisser_t_sf(1e100, 4);
--> 0.5 | 0.353553390593274 | 0 | 5e-201
SELECT geisser_f_cdf(1e-200, 4, 4), geisser_f_sf(1e200, 4, 4), geisser_f_pdf(1e100, 4, 4);
--> 1e-200 | 1e-200 | 1e-200
-- At n = 2 the Pearson curve is the exact distribution, twice a chi-square.
SELECT mssd_cdf(2, 2, 'pearson6'), mssd_cdf(2, 2);
--> 0.682689492137086 | 0.682689492137086

-- Samples too small to have a distribution.
SELECT vn_ratio_cdf(2, 2), mssd_cdf(2, 1), diffvar_cdf(1, 5, 5), mmssd_cdf(1, 3),
  geisser_t_cdf(1, 3), geisser_f_cdf(1, 3, 4), geisser_f_cdf(1, 4, 3), diffvar_ratio_cdf(1, 4, 3),
  polyfit_ratio_cdf(1, 5, 3);
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT mssd_moment(1, 1), mmssd_moment(1, 3), vn_ratio_moment(1, 2), diffsd_c4(3, 3),
  diffvar_df(3, 3), diffvar_efficiency(1, 0), diffvar_bias_bound(2, 2, 1, 1);
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

-- A quantile undoes the cdf.
WITH at(x) AS (VALUES (0.9), (1.25))
SELECT vn_ratio_quantile(vn_ratio_cdf(x, 25), 25), mssd_quantile(mssd_cdf(x, 25), 25),
  mmssd_quantile(mmssd_cdf(x, 25), 25), diffvar_quantile(diffvar_cdf(x, 25, 7), 25, 7),
  geisser_t_quantile(geisser_t_cdf(x, 25), 25), geisser_f_quantile(geisser_f_cdf(x, 25, 8), 25, 8),
  diffvar_ratio_quantile(diffvar_ratio_cdf(x, 25, 3), 25, 3),
  polyfit_ratio_quantile(polyfit_ratio_cdf(x, 25, 3), 25, 3)
FROM at;
--> 0.9 | 0.9 | 0.9 | 0.9 | 0.9 | 0.9 | 0.9 | 0.9
--> 1.25 | 1.25 | 1.25 | 1.25 | 1.25 | 1.25 | 1.25 | 1.25

-- The ratio is symmetric about 2n / (n - 1).
SELECT count(*) FROM whole WHERE k >= 3
  AND abs(vn_ratio_cdf(1.6, k) / vn_ratio_sf(4.0 * k / (k - 1) - 1.6, k) - 1) < 1e-11;
--> 58

-- tolerance: 1e-12

-- Von Neumann, Kent, Bellinson and Hart (25). The fourth moments do not hold at n = 2.
WITH size(n, m) AS (SELECT k + 0.0, k - 1.0 FROM whole WHERE k >= 3),
ratio(r) AS (
  SELECT mssd_moment(1, n) / 2 FROM size
  UNION ALL SELECT mssd_moment(2, n) * m * m / (4 * (n * n + n - 3)) FROM size
  UNION ALL SELECT mssd_moment(3, n) * m * m * m / (8 * (((n + 6) * n + 2) * n - 21)) FROM size
  UNION ALL SELECT mssd_moment(4, n) * m * m * m * m
    / (16 * ((((n + 14) * n + 53) * n - 8) * n - 231)) FROM size
  UNION ALL SELECT mssd_central_moment(1, n) + 1 FROM size
  UNION ALL SELECT mssd_central_moment(2, n) * m * m / (4 * (3 * n - 4)) FROM size
  UNION ALL SELECT mssd_central_moment(3, n) * m * m * m / (32 * (5 * n - 8)) FROM size
  UNION ALL SELECT mssd_central_moment(4, n) * m * m * m * m
    / (48 * ((9 * n + 46) * n - 112)) FROM size)
SELECT min(r), max(r), count(r) FROM ratio;
--> 1 | 1 | 464

-- Geisser (3.3), for n = 2m. It holds up to r = 2m - 1, and not to 3m - 1 as printed. The factor is
-- (2m + 2r - 2)! / ((2m + r)! (2m - 2)^r).
WITH RECURSIVE formula(m, r, factor) AS (
  SELECT k, 0, 1.0 / (2 * k * (2 * k - 1)) FROM whole WHERE k BETWEEN 2 AND 12
  UNION ALL
  SELECT m, r + 1, factor * (2 * m + 2 * r) * (2 * m + 2 * r - 1) / (2 * m + r + 1) / (2 * m - 2)
  FROM formula WHERE r < min(20, 2 * m - 1)),
ratio(r) AS (SELECT mmssd_moment(r, 2 * m) / (2 * (2 * m * m - m - r) * factor) FROM formula)
SELECT min(r), max(r), count(r) FROM ratio;
--> 1 | 1 | 150

-- The ratio's mean is 2n / (n - 1), its variance 4 n^2 (n - 2) / ((n + 1) (n - 1)^3), its skew 0.
SELECT vn_ratio_moment(1, 11), vn_ratio_central_moment(2, 11), vn_ratio_central_moment(3, 11);
--> 2.2 | 0.363 | 0

-- One difference is a half-normal value, and order 0 a chi variable.
SELECT diffsd_c4(2), diffsd_c4(11, 10), diffsd_c4(2, 0), diffsd_c4(1000000000000, 10);
--> 0.797884560802865 | 0.797884560802865 | 0.886226925452758 | 0.999999999999

-- Morse and Grubbs at p = 1, where W = 2 (n - 1) / (3n - 4), and their (7).
SELECT diffvar_efficiency(8, 1), diffvar_df(8, 1), diffvar_df(8, 0), diffvar_df(11, 10);
--> 0.7 | 4.9 | 8 | 1
SELECT diffsd_standard_error(8, 0), diffsd_probable_error(8, 0), diffvar_bias_bound(5, 2, 8, 9);
--> 0.25 | 0.168625 | 32

-- The rest needs SQLite's mathematical functions.
-- tolerance: 1e-11

-- Hart (1): the arcsine law at n = 3.
WITH at(x) AS (SELECT 1.5 + k / 20.0 FROM whole WHERE k BETWEEN 1 AND 59),
ratio(r) AS (
  SELECT vn_ratio_cdf(x, 3) / (acos((3 - x) / 1.5) / pi()) FROM at
  UNION ALL SELECT vn_ratio_pdf(x, 3) * pi() * sqrt((x - 1.5) * (4.5 - x)) FROM at)
SELECT min(r), max(r), count(r) FROM ratio;
--> 1 | 1 | 118

-- Von Neumann, Kent, Bellinson and Hart (17): at n = 3 the density is exp(-2x/3) I0(x/3) / sqrt(3).
WITH RECURSIVE bessel(x, j, term) AS (
  SELECT k / 2.0, 0, 1.0 FROM whole
  UNION ALL SELECT x, j + 1, term * x * x / (36 * (j + 1) * (j + 1)) FROM bessel WHERE j < 40),
ratio(r) AS (SELECT mssd_pdf(x, 3) * sqrt(3) / exp(-2 * x / 3) / sum(term) FROM bessel GROUP BY x)
SELECT min(r), max(r), count(r) FROM ratio;
--> 1 | 1 | 61

-- Geisser (2.2), (2.3), and the integrals of (4.2) and (5.2), for n = 2m. His statistic is a mixture
-- of exponential variables, with weights of alternating sign.
CREATE VIEW mixture(m, weight, rate) AS
  SELECT m, (k % 2 * 2 - 1) * pow(2, 2 * m - 3) / m * pow(sin(k * pi() / m), 2)
    * pow(cos(k * pi() / (2 * m)), 2 * m - 4), (m - 1) / 2.0 / pow(cos(k * pi() / (2 * m)), 2)
  FROM whole, (SELECT k AS m FROM whole WHERE k BETWEEN 2 AND 7) WHERE k BETWEEN 1 AND m - 1;
WITH at(x) AS (VALUES (0.5), (1), (3)),
ratio(r) AS (
  SELECT mmssd_sf(x, 2 * m) / sum(weight * exp(-rate * x)) FROM at, mixture GROUP BY x, m
  UNION ALL SELECT mmssd_pdf(x, 2 * m + 1) / sum(weight * rate * exp(-rate * x))
    FROM at, mixture GROUP BY x, m
  UNION ALL SELECT geisser_t_cdf(x, 2 * m) / sum(weight * (1 + x / sqrt(x * x + 2 * rate)) / 2)
    FROM at, mixture GROUP BY x, m
  UNION ALL SELECT geisser_f_sf(x, 2 * a.m, 2 * b.m)
    / sum(a.weight * b.weight * b.rate / (b.rate + a.rate * x))
    FROM at, mixture a, mixture b GROUP BY x, a.m, b.m)
SELECT min(r), max(r), count(r) FROM ratio;
--> 1 | 1 | 162
