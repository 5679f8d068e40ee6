-- The report's limits on rows.
SELECT noise_sd(value, value) FROM generate_series(1, 10000001);
--> error: noise_sd: at most 10,000,000; split GROUP BY
SELECT noise_rows(value, value) FROM generate_series(1, 4000001);
--> error: noise_rows: at most 4,000,000; split GROUP BY

-- It takes under 150 bytes a row, even with room just doubled, times that have low parts, and gaps
-- that widen the periodogram.
PRAGMA hard_heap_limit = 157500000;
--> 157500000
SELECT json_extract(noise_report(random() % 1000, 1766310000000000000 + value + value / 1000 * 1500), '$.n')
FROM generate_series(1, 1050000);
--> 1050000
