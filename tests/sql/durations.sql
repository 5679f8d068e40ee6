-- max_gap with a unit. Each step is exactly that long, so it is a gap only if made any longer.
CREATE TABLE duration (text, clock);
INSERT INTO duration VALUES
  ('5 us', '0:00:00.000005'), ('5µs', '0:00:00.000005'), ('5 microseconds', '0:00:00.000005'),
  ('250 ms', '0:00:00.250000'), ('1e3 msec', '0:00:01.000000'), ('0,5 s', '0:00:00.500000'),
  (' 90 Seconds ', '0:01:30.000000'), ('5 min', '0:05:00.000000'), ('2mins', '0:02:00.000000'),
  ('1 minute', '0:01:00.000000'), ('6 hours', '6:00:00.000000'), ('.5h', '0:30:00.000000'),
  ('1.5 days', '36:00:00.000000'), ('2 weeks', '336:00:00.000000'), ('0 s', '0:00:00.000000');
SELECT text FROM duration CROSS JOIN (VALUES (0), (1)) GROUP BY duration.rowid
HAVING diff_count_by(1, CASE column1 WHEN 0 THEN '0:00' ELSE clock END, 1, text) <> 1
    OR diff_count_by(1, CASE column1 WHEN 0 THEN '0:00' ELSE clock || '001' END, 1, text) <> 0;

SELECT mssd_by(1, '12:00', '1 month');
--> error: mssd_by: max_gap '5 min' not '1 month'
SELECT mssd_by(1, '12:00', '5 m');
--> error: max_gap '5 m'
SELECT mssd_by(1, '12:00', '-5 min');
--> error: max_gap '-5 min'
SELECT mssd_by(1, '12:00', '1,500 s');
--> error: max_gap '1,500 s'
SELECT mssd_by(1, '12:00', 'hours');
--> error: max_gap 'hours'
SELECT diffvar(1, '2 s');
--> error: diffvar: p '2 s'
SELECT diff_count_by(1, '12:00', 1, column1) FROM (VALUES ('1 h'), ('60 min'), ('1 h'));
--> 2
SELECT mssd_by(1, '12:00', column1) FROM (VALUES ('1 h'), ('2 h'));
--> error: max_gap same on every row '2 h'
