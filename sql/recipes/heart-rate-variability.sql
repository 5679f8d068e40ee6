-- The time-domain indices for each five minutes of a night, from intervals in ms. No index spans a
-- beat that is false or absent. Needs sql/data/simulate.sql.
WITH cells AS (
  -- Straps stamp a beat when it arrives, so stamps can step back: the order is that of the file.
  SELECT row_number() OVER (ORDER BY rowid) AS beat, mssd_time(time) AS time,
         -- In ms, '1,012' can only mark thousands, and '796,875' only decimals.
         mssd_number(CASE WHEN rr GLOB '?,???' THEN replace(rr, ',', '')
                          WHEN rr GLOB '???,???' THEN replace(rr, ',', '.') ELSE rr END) AS rr
  FROM strap
  WHERE mssd_time(time) IS NOT NULL),
plausible AS (SELECT beat, time, CASE WHEN rr BETWEEN 300 AND 1500 THEN rr END AS rr FROM cells),
compared AS (
  SELECT *, avg(rr) OVER (ORDER BY beat ROWS BETWEEN 5 PRECEDING AND 5 FOLLOWING) AS usual,
         1000 * abs(time - lag(time) OVER (ORDER BY beat)) AS step
  FROM plausible),
beats AS (
  SELECT CAST(time / 300 AS INTEGER) AS period,
         -- A missed beat doubles an interval, and an extra one splits it.
         CASE WHEN rr / usual BETWEEN 0.7 AND 1.4 THEN rr END AS rr,
         -- A step much longer than the beat's own interval has left beats out: skip a number.
         beat + total(step > 1.5 * rr) OVER (ORDER BY beat) AS beat
  FROM compared)
SELECT strftime('%H:%M', period * 300, 'unixepoch') AS start,
       diff_count_by(rr, beat, 1, 1.5) AS pairs,
       round(rmssd_by(rr, beat, 1.5), 1) AS rmssd,
       round(sdsd_by(rr, beat, 1.5), 1) AS sdsd,
       round(100 * diff_share_above_by(rr, beat, 50, 1.5), 1) AS pnn50,
       round(poincare_sd1_by(rr, beat, 1.5), 1) AS sd1,
       round(poincare_sd2_by(rr, beat, 1.5), 1) AS sd2
FROM beats
GROUP BY period
ORDER BY min(beat);
