-- The time-domain indices for each five minutes of a night. An implausible interval becomes NULL
-- and keeps its row, and max_gap finds where the strap lost contact, so no index spans a dropped
-- beat. Needs sql/data/simulate.sql.
WITH beats AS (
  SELECT rowid AS beat, time, CAST(mssd_time(time) / 300 AS INTEGER) AS period,
         CASE WHEN mssd_number(rr) BETWEEN 300 AND 1500 THEN mssd_number(rr) END AS rr
  FROM strap)
SELECT strftime('%H:%M', period * 300, 'unixepoch') AS start,
       diff_count_by(rr, time, 1, '2 s') AS pairs,
       round(rmssd_by(rr, time, '2 s'), 1) AS rmssd,
       round(sdsd_by(rr, time, '2 s'), 1) AS sdsd,
       round(100 * diff_share_above_by(rr, time, 50, '2 s'), 1) AS pnn50,
       round(poincare_sd1_by(rr, time, '2 s'), 1) AS sd1,
       round(poincare_sd2_by(rr, time, '2 s'), 1) AS sd2
FROM beats
GROUP BY period
ORDER BY min(beat);
