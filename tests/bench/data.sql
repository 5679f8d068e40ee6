-- The benchmark's tables: a slow wave with noise. The table `size` holds the number of rows.
CREATE TABLE ordered (t INTEGER, x REAL);
WITH RECURSIVE walk(t, state) AS (
  SELECT 0, 1 UNION ALL SELECT t + 1, state * 48271 % 2147483647 FROM walk LIMIT (SELECT n FROM size))
INSERT INTO ordered
SELECT t, round(100 + abs(t % 20000 - 10000) / 500.0 + state / 2147483647.0, 4) FROM walk;

CREATE TABLE shuffled (t INTEGER, x REAL);
INSERT INTO shuffled SELECT t, x FROM ordered ORDER BY (t * t % 2147483647) * 48271 % 2147483647;
