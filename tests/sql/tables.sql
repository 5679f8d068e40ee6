-- noise_each, noise_events and allan_each. tests/suites/tables.py holds them against a JSON parser.
SELECT group_concat(name || ':' || type, ' ') FROM pragma_table_info('noise_each');
--> row:INTEGER t: x:REAL level:REAL cycle:REAL residual:REAL event:TEXT sigma:REAL expected:REAL lower:REAL upper:REAL
SELECT group_concat(name, ' ') FROM pragma_table_info('noise_events');
--> event row t size until
SELECT group_concat(name, ' ') FROM pragma_table_info('allan_each');
--> tau count dev lower upper alpha

-- Two sensors, of which b steps up at 30 and has spikes at 10 and 45.
CREATE TABLE s AS WITH RECURSIVE n(t) AS (SELECT 1 UNION ALL SELECT t + 1 FROM n LIMIT 60)
SELECT column1 AS sensor, t, (t * t * t * 7919 % 1009 + t * t * 31 % 997) / 800.0
  + (column1 = 'b') * (20 * (t >= 30) + 90 * (t IN (10, 45))) AS x
FROM n, (VALUES ('a'), ('b'));

-- Lateral joins, in either order, and with the names that a caller is likely to choose.
SELECT sensor, event, row, t FROM (SELECT sensor, noise_report(x, t) AS report FROM s GROUP BY sensor), noise_events(report);
--> b | spike | 10 | 10
--> b | shift | 30 | 30
--> b | spike | 45 | 45
SELECT sensor, count(event) FROM (SELECT sensor, noise_report(x, t) AS r FROM s GROUP BY sensor) LEFT JOIN noise_events(r) GROUP BY 1;
--> a | 0
--> b | 3
SELECT count(*), max(abs(x - level - cycle - residual)) < 1e-12 FROM noise_each(j), (SELECT noise_rows(x, t) AS j FROM s GROUP BY sensor);
--> 120 | 1
SELECT tau, count, dev = (SELECT allan_dev(x, t, 2) FROM s WHERE sensor = 'a')
FROM (SELECT allan_curve(x, t) AS curve FROM s WHERE sensor = 'a'), allan_each(curve) WHERE tau = '2';
--> 2.0 | 57 | 1
SELECT count(*) FROM s JOIN noise_each((SELECT noise_rows(x, t) FROM s WHERE sensor = 'a')) AS e USING (t, x) WHERE sensor = 'a';
--> 60
SELECT noise_text(x, t) = json_extract(noise_report(x, t), '$.text'), typeof(noise_text(x, t)) FROM s GROUP BY sensor;
--> 1 | text
--> 1 | text
SELECT noise_text(x, t) = json_extract(noise_report(x, t), '$.text') FROM s WHERE 0;
--> 1

-- Types. A time keeps all its digits, and a value is REAL however it was spelled.
SELECT typeof(row), t, typeof(x), x, level, cycle FROM noise_each('[{"row":1,"t":1766310000000000001,"x":5,"level":-9e999,"cycle":-1.25E+2}]');
--> integer | 1766310000000000001 | real | 5.0 | -Inf | -125.0
SELECT typeof(t), t FROM noise_each((SELECT noise_rows(1, column1) FROM (VALUES ('5 Mar 2024'))));
--> text | 2024-03-05 00:00:00
SELECT hex(event) FROM noise_each('{"event":"\"\\\/\n\u00e9\u20AC\ud83d\ude00\ud83dx\udc00\ud83d\u0041"}');
--> 225C2F0AC3A9E282ACF09F9880EFBFBD78EFBFBDEFBFBD41

-- What the first release stored, what a later one may add, and parts of an array.
SELECT * FROM noise_each('[{"row":1,"t":0.5,"x":2.0,"level":1.5,"cycle":0.0,"residual":0.5,"event":null}]');
--> 1 | 0.5 | 2.0 | 1.5 | 0.0 | 0.5 | NULL | NULL | NULL | NULL | NULL
SELECT * FROM noise_events('{"n":9,"shifts":[{"row":7,"t":"12:00:00","size":-2.5}],"spikes":[],"notes":["short"]}');
--> shift | 7 | 12:00:00 | -2.5 | NULL
SELECT event, row, until FROM noise_events('{"spikes":[{"row":2},{"row":10}],"new":{"shifts":1},"shifts":[{"until":9,"row":2},{"row":9}]}');
--> shift | 2 | 9
--> spike | 2 | NULL
--> shift | 9 | NULL
--> spike | 10 | NULL
SELECT rowid, row, x FROM noise_each(' [ {"new": [true, false, {"x": "]}"}, [], {}], "x" : 1, "rows": 3, "ro": 4} , {} ] ');
--> 1 | NULL | 1.0
--> 2 | NULL | NULL
SELECT row FROM noise_each((SELECT json_extract(noise_rows(x, t), '$[59]') FROM s WHERE sensor = 'a'));
--> 60
SELECT tau, mssd_json FROM allan_each(CAST('[{"tau":1}]' AS BLOB));
--> 1.0 | [{"tau":1}]
SELECT (SELECT count(*) FROM noise_each(NULL)), (SELECT count(*) FROM noise_events(NULL)), (SELECT count(*) FROM allan_each('[]')),
       (SELECT count(*) FROM noise_events('{"shifts":null}'));
--> 0 | 0 | 0 | 0

-- Other text.
SELECT * FROM noise_each((SELECT noise_report(x, t) FROM s));
--> error: noise_each: noise_rows(x, '{"n":120
SELECT * FROM noise_each((SELECT allan_curve(x, t) FROM s WHERE sensor = 'a'));
--> error: noise_each: noise_rows(x, '{"tau"
SELECT * FROM allan_each((SELECT noise_rows(x, t) FROM s));
--> error: allan_each: allan_curve(x, allan_phase_curve(x, '{"row"
SELECT * FROM noise_events((SELECT noise_rows(x, t) FROM s));
--> error: noise_events: noise_report(x, '[{"row"
SELECT * FROM noise_events((SELECT diff_summary(x) FROM s));
--> error: noise_events: noise_report(x,
SELECT * FROM noise_events('{"shifts":{"row":1}}');
--> error: noise_report '"shifts":{
SELECT * FROM noise_events('{"shifts":[1]}');
--> error: noise_report '1]}'
SELECT * FROM noise_each('[{"x":"12 mm"}]');
--> error: noise_rows '"x":"12 mm"}]'
SELECT * FROM noise_each('[{"row": 1');
--> error: noise_rows cut short
SELECT count(*) FROM noise_each('[{"row":1}] x');
--> error: noise_rows 'x'
SELECT * FROM noise_each('{}');
--> error: noise_rows
SELECT * FROM noise_each('');
--> error: noise_rows empty
SELECT * FROM noise_each(x'');
--> error: noise_rows empty
SELECT * FROM noise_each(1.5);
--> error: noise_rows '1.5'
SELECT * FROM noise_each('{"row":1,"deep":' || replace(hex(zeroblob(100000)), '0', '['));
--> error: noise_rows '[[[
SELECT * FROM noise_each;
--> error: noise_each: needs noise_rows
SELECT * FROM noise_each(j) CROSS JOIN (SELECT noise_rows(x, t) AS j FROM s);
--> error: noise_each: needs left
SELECT * FROM noise_each((SELECT noise_rows(x, t) FROM (SELECT 1 AS t, 2 AS flow)));
--> error: noise_each: names columns
SELECT * FROM noise_each('[]', 2);
--> error: too many arguments
CREATE VIRTUAL TABLE mine USING noise_each;
--> error: no such module

PRAGMA trusted_schema = OFF;
CREATE VIEW listed AS
SELECT (SELECT count(*) FROM noise_each(a)), (SELECT count(*) FROM noise_events(b)), (SELECT min(tau) FROM allan_each(c))
FROM (SELECT noise_rows(x, t) AS a, noise_report(x, t) AS b, allan_phase_curve(x, t) AS c FROM s WHERE sensor = 'b');
SELECT * FROM listed;
--> 60 | 3 | 1.0
