-- One summary of a series that is split among databases, with the differences across the seams.
-- Two databases in memory stand in for files: attach your own instead. Needs sql/data/load.sql.
ATTACH ':memory:' AS archive;
ATTACH ':memory:' AS latest;
CREATE TABLE archive.readings AS SELECT * FROM nile WHERE mssd_time(t) < 1916;
CREATE TABLE latest.readings AS SELECT * FROM nile WHERE mssd_time(t) >= 1916;

WITH parts(rollup) AS (
  SELECT diff_rollup(x, t) FROM latest.readings UNION ALL
  SELECT diff_rollup(x, t) FROM archive.readings),
whole(summary) AS (SELECT diff_rollup_summary(diff_merge(rollup)) FROM parts)
SELECT json_extract(summary, '$.n') AS n,
       round(json_extract(summary, '$.mean'), 2) AS mean,
       round(json_extract(summary, '$.rmssd'), 2) AS rmssd,
       round(json_extract(summary, '$.vn_ratio'), 4) AS vn_ratio
FROM whole;

DETACH archive;
DETACH latest;
