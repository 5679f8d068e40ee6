PRAGMA hard_heap_limit = 2000000000;
--> 2000000000
SELECT control_rules_by(value, value, 0, 1) FROM generate_series(1, 50000001);
--> error: control_rules_by: at most 50,000,000; split GROUP BY
PRAGMA hard_heap_limit = 1000000000;
--> 1000000000
SELECT mmssd(value) FROM generate_series(1, 100000001);
--> error: mmssd: at most 100,000,000; split
