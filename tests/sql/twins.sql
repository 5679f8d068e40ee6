-- Times: sorting, max_gap, and twins as window functions.
CREATE TABLE n AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT 100003) SELECT i, i * 7919 % 100003 k FROM n;

-- k is a shuffle of i. The value k rises by 1 only in the right order, so any other gives more.
SELECT mssd_by(k, k), mssd_by(k, -k), mssd_by(k, k / 7.0 - 5000), mssd_by(k, 1766310000000000000 + k), mssd_by(k, k * k * k) FROM n;
--> 1 | 1 | 1 | 1 | 1
SELECT mssd_by(1766310000000000000 + k, datetime(k, 'unixepoch') || '.000000001') FROM n;
--> 1
-- Out of order only after many rows, in blocks of equal times, and with both zeros.
SELECT mssd_by((i + 3) % 100003, (i + 3) % 100003), mssd_by((i + 3000) % 100003, (i + 3000) % 100003 / 1000) FROM n;
--> 1 | 1
SELECT mssd_by((i + 1) % 100, CASE WHEN i = 99 THEN -1 WHEN i % 2 THEN -1e-300 * 1e-300 ELSE 0.0 END) FROM n WHERE i < 100;
--> 1
-- The last row belongs first, and brings the only step. Nothing summed before it may remain.
SELECT 100002 * mssd_by(3 * (i = 100002), (i + 1) % 100003) FROM n;
--> 9
-- Midnight only after many rows: no step is a gap, also in a frame that then slides.
SELECT diff_count_by(i, time(80000 + i, 'unixepoch'), 1, 1) FROM n WHERE i < 10000;
--> 9999
SELECT max(v) FROM (SELECT diff_count_by(i, time(80000 + i, 'unixepoch'), 1, 1)
  OVER (ORDER BY i ROWS BETWEEN CURRENT ROW AND 7000 FOLLOWING) v FROM n WHERE i < 10000);
--> 7000
SELECT mssd_by(-i, time(100000 - i, 'unixepoch'), 1), diff_count_by(i, time(100000 - i, 'unixepoch'), 1, 1) FROM n;
--> 1 | 100002
-- An error names a time as the clock showed it, between two midnights and in either direction.
SELECT diffvar_uneven(i, time(80000 + 600 * (i - (i = 100)), 'unixepoch'), 1) FROM n WHERE i < 300;
--> error: equal times time(53000,
SELECT diffvar_uneven(i, datetime(1730010000 - 600 * (i - (i = 40)) - 3600 * (i < 21), 'unixepoch'), 1) FROM n WHERE i < 50;
--> error: equal times datetime(1729986600,
-- A window does not take a swapped row for a change of clocks.
SELECT mssd_by(i, datetime(1729987200 + 900 * (i + (i = 8) - (i = 9)), 'unixepoch')) OVER (ORDER BY i) FROM n WHERE i < 20;
--> error: in order of t

CREATE TABLE s (t, x);
INSERT INTO s VALUES (11, 53), (1, 1), (10, 50), ('', ''), (2, 2), (NULL, NULL);
SELECT mssd_by(x, t, 1), mssd_by(x, t, 7.9), mssd_by(x, t, 8), mssd_by(x, t, NULL), mssd_by(x, t, 0), diff_count_by(x, t, 2, 1) FROM s;
--> 5 | 5 | 771.333333333333 | 771.333333333333 | NULL | 0
SELECT json_extract(diff_summary_by(x, t), '$.missing'), mmssd_by(x, t), mmssd_by(x, t, 1) FROM s;
--> 0 | 2.5 | NULL

-- The rounding of fractional times makes no gap, and whole times get no such allowance.
SELECT diff_count_by(i, i * 0.1, 1, 0.1), diff_count_by(i, 1.7e9 + i * 0.001, 1, 0.001), diff_count_by(i, i * 0.1, 1, 0.0999) FROM n;
--> 100002 | 100002 | 0
SELECT diff_count_by(i, 1766310000000000000 + i * 2, 1, 1), diff_count_by(i, printf('00:00:%06.3f', i / 1000.0), 1, 0.001) FROM n WHERE i < 1000;
--> 0 | 999
SELECT diff_count_by(1, column1, 1, 1.001) FROM (VALUES ('00:00:00'), ('00:00:01.001'));
--> 1

SELECT mssd_by(x, t, -1) FROM s;
--> error: mssd_by: max_gap -1
SELECT mssd_by(x, t, '1 hour') FROM s;
--> error: mssd_by: max_gap unit mssd_datetime
SELECT mssd_by(x, t, rowid) FROM s;
--> error: mssd_by: max_gap same on every row
SELECT mssd_by(2.5, NULL);
--> error: mssd_by: the value 2.5 has no time WHERE
SELECT mssd_by(1, 9e999);
--> error: mssd_by: the time Inf
SELECT mssd_by(1, x'31');
--> error: mssd_by: the time BLOB
SELECT mssd_by(1, column1) FROM (VALUES (2024), ('2024-03-01'));
--> error: mssd_by: '2024-03-01' is a date, earlier a number; mix
SELECT mssd_by(1, column1) FROM (VALUES ('2024-03-01'), ('12:00'));
--> error: mssd_by: '12:00' is a time of day, earlier a date;

-- A whole partition may come in any order, and an ignored row may pass through a frame.
SELECT mssd_by(x, t, 1) OVER () FROM s LIMIT 1 OFFSET 5;
--> 5
SELECT group_concat(ifnull(v, '-'), ' ') FROM (SELECT mssd_by(column2, column1) OVER (ROWS 2 PRECEDING) v FROM (VALUES (1, 0), ('', ''), (2, 1), (3, 3), (NULL, NULL), (4, 6), (5, 10)));
--> - - 1.0 4.0 4.0 9.0 16.0
SELECT mssd_by(x, t) OVER (ORDER BY rowid) FROM s;
--> error: mssd_by: in order of t
SELECT mssd_by(x, t) OVER (ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) FROM s;
--> error: mssd_by: in order of t
SELECT max(v) FROM (SELECT mssd_by(i, i % 5000) OVER (ORDER BY i ROWS CURRENT ROW) v FROM n WHERE i < 6000);
--> error: mssd_by: in order of t

-- A frame that is read before its first row.
SELECT max(v) FROM (SELECT diffvar(i, 0) OVER (ORDER BY i ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING) v FROM n WHERE i < 6);
--> 6.5

-- Divided differences. With weights 1/3, -1/2 and 1/6 this is (7/6)^2 over 14/36.
SELECT diffvar_uneven(column2, column1) FROM (VALUES (3, 4), (0, 3), (1, 1));
--> 3.5
SELECT diffsd_uneven(5 + 3 * t, t), diffsd_uneven(t * t, 1766310000000000000 + t, 3) < 1e-20 FROM (SELECT k * k t FROM n WHERE k < 50);
--> 0 | 1
SELECT diffvar_uneven(x, t, 1, 1), diffvar_uneven(x, t, 2, 1) FROM s;
--> 2.5 | NULL
-- Spacing too extreme for doubles has no answer.
SELECT diffvar_uneven(column2, column1, 3) FROM (VALUES (0, 1), (1e-200, 2), (2e-200, 1), (1, 1));
--> NULL
SELECT diffvar_uneven(i, 1766310000000000001 + min(i, 80000)) FROM n;
--> error: diffvar_uneven: equal times, 1766310000000080001; GROUP BY
SELECT diffsd_uneven(i, i % 50 + 0.5) FROM n;
--> error: diffsd_uneven: equal times, 0.5;
SELECT diffsd_uneven(i, '2024-03-01') FROM n;
--> error: equal times, datetime(1709251200, 'unixepoch');
SELECT diffsd_uneven(i, '01:00') OVER (ROWS 1 PRECEDING) FROM n;
--> error: equal times, time(3600, 'unixepoch');

-- An overnight log: the steps are 10 each.
SELECT rmssd_by(column2, column1) FROM (VALUES ('23:59:58', 800), ('23:59:59', 810), ('00:00:00', 820), ('00:00:01', 830));
--> 10
-- Hourly rows show the end of summer time as a tie, which is then none. In real time this is a line.
SELECT diffsd_uneven(column2, '2024-11-03 ' || column1) FROM (VALUES ('00:00', 0), ('01:00', 1), ('01:00', 2), ('02:00', 3));
--> 0
-- It happens each year.
SELECT mssd_by(k, datetime('2023-10-28', (k * 30 - (k >= 54) * 60 + (k >= 7444) * 60 - (k >= 17526) * 60) || ' minutes')) FROM (SELECT i k FROM n WHERE i < 18000);
--> 1
