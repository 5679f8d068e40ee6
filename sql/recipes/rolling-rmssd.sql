-- RMSSD over the last five heartbeats. An interval that is implausible, or far from the mean of those
-- around it, becomes NULL and keeps its row, so no difference spans it; a WHERE clause would join its
-- neighbours. Nor does one span a beat whose number is absent. The intervals (ms) are made up.
WITH beats(beat, rr) AS (VALUES
  (1, 812), (2, 795), (3, 840), (4, 801), (5, 1650), (6, 905),
  (7, 921), (8, NULL), (9, 240), (10, 868), (11, 850), (12, 861)),
cells AS (
  SELECT mssd_time(beat) AS beat,
         -- In ms, '1,012' can only mark thousands, and '796,875' only decimals.
         mssd_number(CASE WHEN rr GLOB '?,???' THEN replace(rr, ',', '')
                          WHEN rr GLOB '???,???' THEN replace(rr, ',', '.') ELSE rr END) AS rr
  FROM beats),
plausible AS (SELECT beat, CASE WHEN rr BETWEEN 300 AND 1500 THEN rr END AS rr FROM cells),
clean AS (
  SELECT beat, CASE WHEN rr / avg(rr) OVER around BETWEEN 0.7 AND 1.4 THEN rr END AS rr
  FROM plausible
  WINDOW around AS (ORDER BY beat ROWS BETWEEN 5 PRECEDING AND 5 FOLLOWING))
SELECT beat, rr,
       diff_count_by(rr, beat, 1, 1.5) OVER recent AS pairs,
       round(rmssd_by(rr, beat, 1.5) OVER recent, 2) AS rmssd
FROM clean
WINDOW recent AS (ORDER BY beat ROWS 4 PRECEDING)
ORDER BY beat;
