-- Long series, under a cap on memory.
PRAGMA hard_heap_limit = 200000000;
--> 200000000

-- Past 2^24 rows an aggregate keeps none. The values are 0, 1, 0, 1, NULL, 1, 0, 1, 0, NULL, ...
SELECT vn_ratio(CASE WHEN value % 5 < 4 THEN 1766310000000000000 + value % 2 END) FROM generate_series(0, 17000009);
--> 4
-- The highest order loses no difference then. Each is 2^19, so this is 2^38 / C(40, 20).
SELECT diffvar(1e9 + value % 2, 20) FROM generate_series(0, 16777300);
--> 1.994086534474405

-- A fit of degree 9 to a million rows whose trend is 1e12 times their noise. The noise is -1 and 1
-- in turn, with variance 1 and tenth differences of 2^10: the ratio is C(20, 10) / 2^20, with the
-- divisor n - 10 and less 55 / n^2 for what the odd polynomials fit.
-- tolerance: 1e-9
SELECT polyfit_ratio(value * value + 5 * value + value % 2 * 2 - 1, 9) * 1048576 / 184756 FROM generate_series(1, 1000000);
--> 1.000010000045
-- The same at the end of a frame that slides, and that a far larger value has left.
SELECT polyfit_ratio(CASE value WHEN 7 THEN 1e200 ELSE value * value * value + value % 2 * 2 - 1 END, 9) OVER (ROWS 19999 PRECEDING)
       / (SELECT polyfit_ratio(value % 2 * 2 - 1, 9) FROM generate_series(1, 20000))
FROM generate_series(1, 20500) LIMIT 1 OFFSET 20499;
--> 1

-- Where memory is short, an aggregate keeps no rows, and a frame that must slide says so. It leaves
-- room for the rest of the query.
-- tolerance: 1e-12
PRAGMA hard_heap_limit = 40000000;
--> 40000000
-- Here the rows fit, until integers above 2^53 need a low part too.
SELECT mssd(CASE WHEN value > 2100000 THEN 1766310000000000001 + value % 2 END) FROM generate_series(1, 2100100);
--> 1
PRAGMA hard_heap_limit = 12000000;
--> 12000000
SELECT mssd(value % 2), vn_ratio(value % 2), diffvar(value % 2, 20), diff_count(value), length(group_concat(value)) FROM generate_series(1, 600000);
--> 1 | 4 | 1.994086534474405 | 599999 | 4088894
SELECT mssd(value) OVER (ROWS BETWEEN CURRENT ROW AND 600000 FOLLOWING) FROM generate_series(1, 600009) LIMIT 1 OFFSET 2;
--> error: out of memory
PRAGMA hard_heap_limit = 5000000;
--> 5000000
SELECT mssd(value % 2), diff_count(nullif(value, 700000)) FROM generate_series(1, 1200000);
--> 1 | 1199997
