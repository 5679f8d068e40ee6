-- control_rules. suites/run_rules.py tests each rule in random frames.
CREATE TABLE p (t, x);
INSERT INTO p VALUES (3, 3.5), (1, 0), (2, 2.5);
SELECT control_rules_by(x, t, 0, 1), control_rules_by(x, t, 0, 2) FROM p;
--> beyond,two_of_three | NULL
SELECT control_rules(x, 0, 1), control_rules_by(x, t, 0, 1) FROM p WHERE 0;
--> NULL | NULL

-- The rounding of decimals does not decide, but a last digit does.
SELECT control_rules(20.3, 20, 0.1), control_rules(19.7, 20, 0.1), control_rules(20.3000000000001, 20, 0.1);
--> NULL | NULL | beyond
SELECT control_rules(column1, 0.3, 1, 'run', 2), control_rules(column1, 0.2999999, 1, 'run', 2) FROM (VALUES (0.4), (0.1 + 0.2));
--> NULL | run
SELECT control_rules(column1, 0, 1, 'trend'), control_rules(column2, 0, 1, 'trend')
FROM (VALUES (-0.1, -0.1), (0, 0), (0.1, 0.1), (0.2, 0.2), (0.3, 0.3), (0.1 + 0.2, 0.300000000000001));
--> NULL | trend

-- Integers are exact, and the largest and smallest numbers keep their order.
CREATE TABLE six AS SELECT column1 i FROM (VALUES (1), (2), (3), (4), (5), (6));
SELECT control_rules(1766310000000000000 + i, 0, 1, 'trend'), control_rules(1766310000000000000 + i, 1766310000000000003, 1, 'beyond'),
  control_rules_by(1766310000000000000 + i, -i, 1766310000000000005, 1, 'beyond') FROM six;
--> trend | NULL | beyond
SELECT control_rules(1e308, -1e308, 1e308), control_rules(1e308, -1e308, 6e307), control_rules(1, 0, 1e-300);
--> NULL | beyond | beyond
SELECT control_rules(1e-200, 0, 1e200, 'run', 6) FROM six;
--> run

-- A trend is one of z, not of x.
SELECT control_rules(1, 0, i, 'trend'), control_rules(i, 0, i, 'trend'), control_rules(i / 10.0, i / 10.0 - 0.1, 1, 'trend') FROM six;
--> trend | NULL | NULL

-- Each column settles its own ambiguous text.
CREATE TABLE commas (t, x, centre, sigma);
INSERT INTO commas VALUES (1, '1,500', '1,250', '1,100'), (2, '1,500,000', '1,5', '1,000,000'), (3, '1,300', '1,200', '100');
SELECT control_rules_by(x, t, centre, sigma), control_rules(x, centre, sigma, 'four_of_five, run', 3) FROM commas;
--> beyond | run
SELECT control_rules_by(x, -t, centre, sigma, 'beyond'), control_rules_by(x, -t, centre, replace(sigma, '1,000,000', '0,5'), 'beyond') FROM commas;
--> NULL | beyond
SELECT control_rules(5, centre, 1) FROM commas WHERE t <> 2;
--> error: control_rules: centre '1,250' ambiguous replace(centre,
SELECT control_rules_by(5, 1, 0, '2 mm');
--> error: control_rules_by: sigma '2 mm' mssd_number(sigma,
SELECT control_rules(5, 9e999, 1);
--> error: centre infinite

-- A row with neither time nor value is ignored, whatever its limits.
SELECT control_rules_by(column1, column2, 0, column3) FROM (VALUES (2.5, 1, 1), (NULL, NULL, '-1,234'), (2.5, 2, 1));
--> two_of_three

SELECT control_rules(1, 0, 0);
--> error: control_rules: sigma positive nullif(sigma, not 0
SELECT control_rules(1, 0, 3 - i) FROM six;
--> error: sigma positive not 0
SELECT control_rules_by(NULL, 1, 0, '-1,234');
--> error: sigma positive '-1,234'
SELECT control_rules(1, 0, nullif(0, 0));
--> NULL

SELECT control_rules(9, 0, 1, ' NELSON '), control_rules(9, 0, 1, 'Run ,beyond,  beyond'), control_rules(9, 0, 1, 'run');
--> beyond | beyond | NULL
SELECT control_rules(i, 0, 9, CASE i WHEN 3 THEN 'TREND' WHEN 4 THEN printf('%200s', 'trend') ELSE 'trend' END) FROM six;
--> trend
SELECT control_rules(i, 0, 9, CASE WHEN i < 4 THEN 'trend' ELSE 'run  ' END) FROM six;
--> error: rules same every row
SELECT control_rules(1, 0, 1, 'beyond, runs');
--> error: rules 'western 'nelson' beyond, run, trend, alternating, two_of_three, four_of_five, hugging, mixture' 'beyond, runs'
SELECT control_rules(1, 0, 1, 'nelson, run');
--> error: rules must be
SELECT control_rules(1, 0, 1, 'run,');
--> error: rules must be
SELECT control_rules(1, 0, 1, '');
--> error: rules must be
SELECT control_rules(1, 0, 1, NULL);
--> error: rules NULL
SELECT control_rules(1, 0, 1, 'run', 1);
--> error: run from 2 to 100
SELECT control_rules(1, 0, 1, 'run', 101);
--> error: run from 2 to 100

-- Long frames forget the rows that no rule can reach. Each 150th row ends a run, so 50 in 150 are
-- at least the 100th of theirs. The last frame has 100 rows or more for the first 8,901.
CREATE TABLE long AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT 9000) SELECT i, i % 150 x FROM n;
SELECT count(running), count(wide), count(narrow), count(shrinking) FROM (SELECT
  control_rules(x, 0, 1, 'run', 100) OVER (ORDER BY i) running,
  control_rules(x, 0, 1, 'run', 100) OVER (ORDER BY i ROWS 5000 PRECEDING) wide,
  control_rules(x, 0, 1, 'run', 100) OVER (ORDER BY i ROWS 98 PRECEDING) narrow,
  control_rules(x, 0, 1, 'run', 100) OVER (ORDER BY i ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) shrinking FROM long);
--> 3000 | 3000 | 0 | 8901
SELECT control_rules(1, 0, 1, 'run', 100) FROM long WHERE i <= 4096;
--> run
