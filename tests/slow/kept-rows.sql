PRAGMA hard_heap_limit = 1000000000;
--> 1000000000
SELECT mmssd(value) FROM generate_series(1, 100000001);
--> error: mmssd: at most 100,000,000; split
