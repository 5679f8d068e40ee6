-- Each limit on rows is refused clearly, under a cap on memory.
PRAGMA hard_heap_limit = 200000000;
--> 200000000
SELECT mssd(1766310000000000000 + value * 3) FROM generate_series(1, 50000000);
--> 9
SELECT mssd(value) OVER (ROWS BETWEEN CURRENT ROW AND 16777216 FOLLOWING) FROM generate_series(1, 16777300) LIMIT 1 OFFSET 2;
--> error: mssd: a sliding frame can hold at most 16,777,215 rows
SELECT mssd(value) OVER (ROWS BETWEEN CURRENT ROW AND 16777214 FOLLOWING) FROM generate_series(1, 16777300) LIMIT 1 OFFSET 50;
--> 1

-- A twin takes 16 bytes a row and some room to grow, and says when memory runs out.
SELECT mssd_by(value, value) FROM generate_series(1, 9500000);
--> 1
SELECT mssd_by(value, value) FROM generate_series(1, 20000000);
--> error: out of memory

-- control_rules keeps only its last rows.
SELECT control_rules(value, 0, 1, 'trend') FROM generate_series(1, 20000000);
--> trend
