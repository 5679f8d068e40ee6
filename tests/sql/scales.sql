-- Lags and Allan deviations. suites/scales.py checks random logs against their definitions.

-- The two test sets of NIST Special Publication 1065, and its published deviations.
CREATE TABLE nist AS WITH RECURSIVE n(t, k) AS (
  SELECT 0, 1234567890 UNION ALL SELECT t + 1, k * 16807 % 2147483647 FROM n LIMIT 1000)
SELECT t, k / 2147483647.0 x FROM n;
-- tolerance: 3e-7
SELECT allan_dev(x, t, column1), allan_dev(x, t, column1, 'modified'), allan_dev(x, t, column1, 'hadamard')
FROM nist, (VALUES (1), (10), (100)) GROUP BY column1;
--> 0.2922319 | 0.2922319 | 0.2943883
--> 0.09159953 | 0.06172376 | 0.09581083
--> 0.03241343 | 0.02170921 | 0.03237638
SELECT allan_dev(column2, column1, 1), allan_dev(column2, column1, 1, 'hadamard') FROM (VALUES
  (1, 892), (2, 809), (3, 823), (4, 798), (5, 671), (6, 644), (7, 883), (8, 903), (9, 677));
--> 91.22945 | 70.80607
SELECT allan_dev(x, datetime(t * 30, 'unixepoch'), '5 minutes'), allan_dev(x, t / 400.0, 0.025) FROM nist;
--> 0.09159953 | 0.09159953

-- The same from the phase, whose rate is per second for dates.
CREATE TABLE phase AS SELECT -1 t, 0 x UNION ALL SELECT t, sum(x) OVER (ORDER BY t) FROM nist;
SELECT allan_phase_dev(x, t, 10), allan_phase_dev(x, t, 100, 'modified'), allan_phase_dev(x, t, 10, 'hadamard'), allan_phase_dev(x * 30, datetime(t * 30, 'unixepoch'), '5 minutes'), json_extract(allan_phase_curve(x, t), '$[0].dev') FROM phase;
--> 0.09159953 | 0.02170921 | 0.09581083 | 0.09159953 | 0.2922319

-- At one step white noise has neighbouring terms with the correlation -1/2, so 999 of them have
-- 999^2 / (999 + 998 / 2) = 666.22 degrees of freedom. The limits are chi-square's for those.
SELECT json_extract(c, '$[0].lower') / json_extract(c, '$[0].dev'), json_extract(c, '$[0].upper') / json_extract(c, '$[0].dev'), json_extract(c, '$[0].alpha'), json_array_length(c)
FROM (SELECT allan_curve(x, t, 'allan', 0.9) c FROM nist);
--> 0.957037922 | 1.047355125 | 0 | 9
-- tolerance: 1e-12

-- An offset or a size costs no digits, and a gap or a tau no time.
CREATE TABLE n AS SELECT t, CAST(x * 1024 AS INTEGER) x FROM nist;
SELECT allan_dev(1e9 + x / 1024.0, t, 10) * 1024 / allan_dev(x, t, 10), allan_dev(1766310000000000000 + x, t, 7, 'modified') / allan_dev(x, t, 7, 'modified'), lag_mssd(1766310000000000000 + x, t, 5) / lag_mssd(x, t, 5) FROM n;
--> 1 | 1 | 1
SELECT allan_dev(x + 1e9 * t, t, 10, 'hadamard') / allan_dev(x, t, 10, 'hadamard') FROM n;
--> 1
SELECT allan_dev((t % 2 - 0.5) * 2 * 1e308, t, 1), allan_dev(t % 2 * 1e-200, t, 1), allan_dev(7, t, 4), json_extract(allan_curve(7, t), '$[2].upper') FROM n;
--> 1.4142135623730951e308 | 7.0710678118654752e-201 | 0 | 0
SELECT allan_dev(t % 2, t + 1e15 * (t > 500), 1), allan_dev(t % 2, CASE t WHEN 999 THEN 1e300 ELSE t END, 1), allan_dev(x, t, 1e300), lag_count(x, t + 1e15 * (t >= 500), 1e15 + 500) FROM n;
--> 0.707106781186548 | 0.707106781186548 | NULL | 500
SELECT json_array_length(allan_curve(x, t + t / 3 * 1e12)) FROM n;
--> 1

-- The Hadamard deviation ignores a drift, whatever is missing.
SELECT allan_dev(t / 8.0, t, 16, 'hadamard') < 1e-20, allan_dev(CASE WHEN t % 37 THEN 1e9 * t END, t, 50, 'hadamard') < 1e-12, allan_dev(t + 1e15 * (t > 500), t + 1e15 * (t > 500), 20, 'hadamard') < 1e-12, allan_phase_dev(t * t, t, 16, 'hadamard') FROM n WHERE t % 41 <> 7;
--> 1 | 1 | 1 | 0
SELECT allan_dev(x + 1e9 * t, t, 20, 'hadamard') / allan_dev(x, t, 20, 'hadamard') FROM n WHERE t % 41 <> 7 AND t NOT BETWEEN 300 AND 700;
--> 1

-- A phase's terms reach across dropouts of any length: here three bursts, at 0, 1 and 4.
SELECT allan_phase_dev(t / 300 * (t / 300), t % 300 + t / 300 * 1e15, 1e15) * 1e15, allan_phase_dev(x, t % 300 + t / 300 * 1e15, 1e15, 'modified'), allan_phase_dev(t % 2, CASE t WHEN 0 THEN -1e300 ELSE t END, 1), allan_phase_dev(t % 2 * 1e300, t * 1e300, 1e300) FROM n WHERE t < 900;
--> 1.4142135623730951 | NULL | 1.4142135623730951 | 1.4142135623730951

-- The rounding of times decides nothing: both ends of a lag count, and 1.5 steps are no dropout.
SELECT lag_count(x, t * 0.1, 0.3, 0), lag_count(x, t * 0.1, 0.15), lag_count(x, 1.7e9 + t * 0.001, 0.002, 0.001), lag_count(x, t, 0.7, 0.3), lag_count(x, t, 5, NULL), lag_count(x, t, 0, 9e999) FROM n;
--> 997 | 1997 | 2994 | 999 | 995 | 499500
SELECT json_extract(allan_curve(x, (t + t / 10 * 0.5) * 0.1), '$[0].count') FROM n;
--> 999

-- Very many pairs. Of 1 to n, the differences d occur n - d times: their mean is (n + 1) / 3, their
-- mean square n (n + 1) / 6, and their variance (n + 1) (n - 2) / 18 before the divisor's correction.
CREATE TABLE long AS WITH RECURSIVE n(t) AS (SELECT 1 UNION ALL SELECT t + 1 FROM n LIMIT 20000) SELECT t FROM n;
SELECT lag_count(t, t, 1, 1e9), lag_masd(1766310000000000000 - t, t, 1, 1e9), lag_mssd(1766310000000000000 + t, t, 1, 1e9), lag_sdsd(1e15 + t, t, 1, 1e9) FROM long;
--> 199990000 | 6667 | 66670000 | 4713.927355306943
-- Two times, far apart in value; sizes at the ends of the range; and a value without a partner.
SELECT lag_sdsd(t % 2 * 1e15 + t / 2 % 2, t % 2, 1), lag_masd((t % 2 - 0.5) * 1.5e308, t % 2, 1), lag_sdsd(t / 2 % 2 * 1e300, t % 2, 1), lag_masd(t % 2 * 1e-290, t % 2, 1) FROM long;
--> 0.7071067847220814 | 1.5e308 | 0.7071067847220814e300 | 1e-290
SELECT lag_masd(x, t, 1, 0), lag_mssd(x, t, 1, 0) FROM (SELECT t % 2 t, t % 2 * 3 x FROM long UNION ALL SELECT -5, 1e300);
--> 3 | 9
-- A spike that has left the range leaves no trace. It has one partner, of its own size.
SELECT lag_masd(x, t, 100, 99), lag_mssd(x, t, 100, 99) FROM (SELECT t, t x FROM long WHERE t <= 1000 UNION ALL VALUES (-300, 1e100), (-299, 1e100));
--> 96.33279546177855 | 12566.596501415403

-- Too little data.
SELECT lag_mssd(x, t, 1), lag_masd(x, t, 1), lag_count(x, t, 1), allan_dev(x, t, 1), allan_curve(x, t) FROM n WHERE 0;
--> NULL | NULL | 0 | NULL | []
SELECT lag_mssd(t, t, 1), lag_sdsd(t, t, 1), lag_count(t, 5, 0), allan_dev(t, t, 1), allan_dev(t, t, 0.4), allan_curve(t, t) FROM n WHERE t < 2;
--> 1 | NULL | 0 | 0.707106781186548 | NULL | []
SELECT lag_mssd(NULL, t, 1), allan_dev(NULL, t, 1), allan_curve(NULL, t) FROM n;
--> NULL | NULL | []

SELECT lag_mssd(1, 1, -1);
--> error: lag_mssd: lag must be from 0 not -1
SELECT lag_masd(1, 1, 1, -1);
--> error: lag_masd: tolerance -1
SELECT lag_sdsd(1, 1, '1 hour');
--> error: lag_sdsd: lag has a unit
SELECT allan_dev(1, 1, NULL);
--> error: allan_dev: tau NULL
SELECT allan_dev(1, 1, 1, 'total');
--> error: allan_dev: kind 'allan', 'hadamard' or 'modified', not 'total'
SELECT allan_curve(1, 1, 'allan', 95);
--> error: allan_curve: level
SELECT allan_curve(x, t / 2) FROM n;
--> error: allan_curve: equal times, 0; GROUP BY t rowid
SELECT allan_phase_dev(x, t / 2, 1) FROM n;
--> error: allan_phase_dev: equal times
