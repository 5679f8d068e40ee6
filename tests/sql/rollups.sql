-- A rollup of format 1, as users have stored it. Every release must read it. It holds, with a
-- max_gap of one day: 1, 2, NULL, 4, 7, NULL, 3 from 1 March 2024, and 5, 6 from 11 March.
CREATE TABLE stored AS SELECT x'4D53534401010000C05324A5D3420000C05324A5D3420200000000000000000000000000DC3E00000000000000001600000000000000B03E00000000000040BB0000000000007C3D00000000000020BA2C00000000000000B43E00000000000000001600000000000000663D00000000000000002C0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000001000000020000000000000001000000000000000200000000E90FE97AB8B743000000C3776452BAB7430000000200000000000000000000000000F03F00000000000000000040000001000000000000000000000000000840000000FFBCB68CBBB7430000004E4E4BDBBBB74300000102000000000000000000000000001440000000000000000018400000020000000000000000000000000014400000000000000000184000002848660CE50150C5' r;
CREATE VIEW summary AS SELECT diff_rollup_summary(r) s FROM stored;
SELECT json_extract(s, '$.n'), json_extract(s, '$.missing'), json_extract(s, '$.mean'), json_extract(s, '$.sd'), json_extract(s, '$.mssd'), json_extract(s, '$.masd') FROM summary;
--> 7 | 2 | 4 | 2.16024689946929 | 3.66666666666667 | 1.66666666666667

-- New rows fill its hole. The steps are then 1, 3 and 1, 2, 3, -4, 1.
CREATE TABLE days (t, x);
INSERT INTO days VALUES ('2024-03-08', 4), ('2024-03-09', 6), ('2024-03-10', 9);
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.mssd') FROM (SELECT r FROM stored UNION ALL SELECT diff_rollup(x, t, 86400) FROM days);
--> 5.85714285714286

-- The same rows give the same bytes on every platform.
DELETE FROM days;
INSERT INTO days VALUES ('2024-03-01', 1), ('2024-03-02', 2), ('2024-03-03', NULL), ('2024-03-04', 4), ('2024-03-05', 7), ('2024-03-06', NULL), ('2024-03-07', 3), ('2024-03-11', 5), ('2024-03-12', 6);
SELECT diff_merge(r) = (SELECT r FROM stored) FROM (SELECT diff_rollup(x, t, 86400) r FROM days GROUP BY t > '2024-03-10');
--> 1

CREATE TABLE n AS WITH RECURSIVE n(t) AS (SELECT 0 UNION ALL SELECT t + 1 FROM n LIMIT 6000) SELECT t, t * t % 101 x FROM n;
CREATE TABLE parts AS SELECT t / 60 hour, diff_rollup(x, t) r FROM n GROUP BY 1;

-- The size does not grow with the rows of an unbroken series.
SELECT length(diff_merge(r)) - (SELECT length(r) FROM parts LIMIT 1) FROM parts;
--> 0
SELECT length(diff_merge(r)) - (SELECT length(r) FROM parts LIMIT 1) FROM (SELECT diff_rollup(x, t) r FROM n GROUP BY t);
--> 0

-- Parts that are not neighbours can be merged first.
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.orders[9].diffsd') / (SELECT diffsd(x, 10) FROM n) FROM (SELECT diff_merge(r) r FROM parts GROUP BY hour % 7);
--> 1
-- So can those with one row between them, even if they hold gaps that are longer.
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.orders[0].count') FROM (
  SELECT diff_merge(r) r FROM (SELECT t = 300 alone, diff_rollup(x, t, 5) r FROM n WHERE t NOT BETWEEN 100 AND 199 GROUP BY t < 300, t > 300)
  GROUP BY alone);
--> 5898
-- A hole that stays is a gap only by max_gap.
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.orders[0].count') FROM parts WHERE hour IN (1, 5);
--> 119

-- No rows, and NULL.
SELECT json_extract(diff_rollup_summary(diff_rollup(x, t)), '$.n'), json_extract(diff_summary(x), '$.n') FROM n WHERE 0;
--> 0 | 0
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.n') FROM (SELECT diff_rollup(x, t) r FROM n WHERE 0);
--> 0
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.n') FROM (SELECT diff_rollup(x, t) r FROM n WHERE 0 UNION ALL SELECT NULL UNION ALL SELECT r FROM stored);
--> 7
SELECT diff_merge(NULL), diff_rollup_summary(NULL);
--> NULL | NULL

SELECT diff_merge(r) FROM (SELECT diff_rollup(x, t) r FROM n GROUP BY t % 2);
--> error: diff_merge: overlap at the time 1;
SELECT diff_merge(r) FROM (SELECT r FROM stored UNION ALL SELECT r FROM stored);
--> error: diff_merge: overlap datetime(1709251200,
-- Rows at one time have no order once they are in different rollups.
SELECT diff_merge(r) FROM (SELECT diff_rollup(x, t / 2) r FROM n GROUP BY t > 10);
--> error: diff_merge: overlap at the time 5;
SELECT diff_merge(r) FROM (SELECT diff_rollup(x, t, t / 3000) r FROM n GROUP BY t / 3000);
--> error: diff_merge: differ in max_gap
SELECT diff_merge(r) FROM (SELECT r FROM stored UNION ALL SELECT r FROM parts);
--> error: diff_merge: mix numbers, dates
SELECT diff_merge(x) FROM n;
--> error: diff_merge: 0 is not a rollup
SELECT diff_rollup_summary(x'');
--> error: diff_rollup_summary: not a rollup
SELECT diff_rollup_summary(zeroblob(600));
--> error: diff_rollup_summary: not a rollup
SELECT diff_rollup_summary(x'4D5353440300');
--> error: diff_rollup_summary: format version later release
SELECT diff_rollup_summary(substr(r, 1, 300)) FROM stored;
--> error: diff_rollup_summary: damaged
SELECT diff_rollup('a', 1);
--> error: diff_rollup: 'a'

-- A rollup of format 2, of 1, 2, 4 from 23:58 on. With 7 at 00:01 the steps are 1, 2 and 3.
SELECT json_extract(diff_rollup_summary(diff_merge(r)), '$.masd') FROM (SELECT diff_rollup(7, '00:01') r UNION ALL SELECT x'4D5353440202000000000000F07F000000B08EF02B420000000000000000000000000000BC3E00000000000000001600AAAAAAAAAAAAA23E000000000000503BABAAAAAAAAAA523D00000000000000002C00000000000000A83E00000000000000001600000000000000543D00000000000000002C00000000000000303D00000000000000002C00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000100000000001430289ED342000000000000000000000000010300000000000000000000000000F03F000000000000000000400000000000000000104000000300000000000000000000000000F03F00000000000000000040000000000000000010400000868837DCC427D93E');
--> 2
