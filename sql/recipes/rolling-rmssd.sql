-- RMSSD over the last five heartbeats. An implausible interval becomes NULL and keeps its row, so
-- no difference spans it; a WHERE clause would join its neighbours. The intervals (ms) are made up.
WITH beats(beat, rr) AS (VALUES
  (1, 812), (2, 795), (3, 840), (4, 801), (5, 1650), (6, 905),
  (7, 921), (8, NULL), (9, 240), (10, 868), (11, 850), (12, 861)),
clean AS (SELECT beat, CASE WHEN rr BETWEEN 300 AND 1500 THEN rr END AS rr FROM beats)
SELECT beat, rr,
       diff_count_by(rr, beat) OVER recent AS pairs,
       round(rmssd_by(rr, beat) OVER recent, 2) AS rmssd
FROM clean
WINDOW recent AS (ORDER BY beat ROWS 4 PRECEDING)
ORDER BY beat;
