-- Settings of the connection that must make no difference.
PRAGMA encoding = 'UTF-16be';
CREATE TABLE s (t, x);
INSERT INTO s VALUES ('5 Mar 2024', '−1,5'), ('2024-03-04', ' 0.5 '), ('6.3.2024', 'NA');
SELECT mssd_by(x, t), vn_ratio_pvalue_by(x, t, 'two-sided'), json_extract(diff_summary_by(x, t), '$.missing') FROM s;
--> 4 | NULL | 1
SELECT json_extract(diff_rollup_summary(diff_rollup(x, t)), '$.mssd') FROM s;
--> 4
SELECT mssd('größer');
--> error: mssd: 'größer'

-- The summary nests as JSON, and is not quoted as text.
SELECT json_extract(json_object('s', diff_summary_by(x, t)), '$.s.n'), json_extract(json_array(diff_rollup_summary(diff_rollup(x, t))), '$[0].n') FROM s;
--> 2 | 2

-- With threads, SQLite's sorter need not keep the order of a subquery. A twin does not care.
PRAGMA threads = 2;
--> 2
PRAGMA cache_size = 10;
CREATE TABLE n AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT 300000) SELECT i FROM n;
SELECT min(v), max(v) FROM (SELECT mssd_by(i, i) v FROM n GROUP BY i % 3);
--> 9 | 9

PRAGMA trusted_schema = OFF;
CREATE VIEW noise AS SELECT mssd_by(x, t) a, vn_ratio_cdf(3, 3) b, diff_rollup_summary(diff_rollup(x, t)) c FROM s;
SELECT a, b, json_extract(c, '$.n') FROM noise;
--> 4 | 0.5 | 2
CREATE TABLE tests (k, n);
CREATE INDEX by_pvalue ON tests (vn_ratio_cdf(k, n));
INSERT INTO tests VALUES (3, 3), (2.25, 3);
SELECT k FROM tests INDEXED BY by_pvalue WHERE vn_ratio_cdf(k, n) < 0.4;
--> 2.25
