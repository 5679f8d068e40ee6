-- Each row of a table beside what the report says of it. Needs sql/data/load.sql.
-- A join on t would fail on equal times, and on dates that noise_rows spells in its own way. So the
-- rowids take the same way as the values, and come out in the same order.
WITH report(of_values, of_rowids) AS (
  SELECT noise_rows(x, t), noise_rows(CASE WHEN trim(t) <> '' THEN rowid END, t) FROM nile),
-- With a LIMIT SQLite keeps these rows, and can index them for the join.
rowids AS (SELECT row, x AS id FROM report, noise_each(of_rowids) LIMIT -1),
parts AS (SELECT row, level, residual, event FROM report, noise_each(of_values) LIMIT -1)
SELECT nile.*, round(level, 1) AS level, round(residual, 1) AS residual, event
FROM parts JOIN rowids USING (row) JOIN nile ON nile.rowid = id
ORDER BY row;
