-- Made-up series whose truth is known. u and v are independent and uniform, with mean 0 and
-- variance 1, from Lehmer's generator.
CREATE TEMP TABLE draws AS
WITH RECURSIVE n(i, a, b) AS (
  SELECT 0, 1234567890, 987654321
  UNION ALL SELECT i + 1, a * 16807 % 2147483647, b * 48271 % 2147483647 FROM n LIMIT 65536)
SELECT i, (a / 2147483647.0 - 0.5) * 3.4641016 AS u, (b / 2147483647.0 - 0.5) * 3.4641016 AS v FROM n;
CREATE UNIQUE INDEX temp.draws_in_order ON draws (i);

-- A gyroscope at rest, in °/s at 10 Hz: white noise of 0.01 °/s/√Hz on a bias that takes a random
-- walk of 0.001 °/s/√s.
CREATE TABLE gyro AS
SELECT i / 10.0 AS t, 0.5 + 0.031622777 * u + 0.00031622777 * sum(v) OVER (ORDER BY i) AS x
FROM draws;

-- Four weeks of glucose in mg/dL, about every five minutes and with dropouts. Each day it falls
-- and rises again by 5 an hour, under uniform noise 30 wide.
CREATE TABLE glucose AS
SELECT datetime(1709251200 + i * 300 + 10 * v, 'unixepoch') AS t,
       round(100 + 5 * abs(i % 288 / 12.0 - 12) + 8.660254 * u, 1) AS x
FROM draws WHERE i < 28 * 288 AND i % 1000 > 30;

-- A process with a curved trend, whose noise has sigma 1 and a correlation of 0.7 between neighbours.
CREATE TABLE furnace AS
WITH RECURSIVE noise(i, e) AS (
  SELECT 0, 0 UNION ALL
  SELECT draws.i, 0.7 * e + 0.71414284 * u
  FROM noise JOIN draws ON draws.i = noise.i + 1
  WHERE noise.i < 20000)
SELECT i AS t, 800 + 0.01 * i - 2e-7 * i * i + e AS x FROM noise;

-- A heart-rate strap's export, all text, from 23:50 on. The intervals go round 800, 860, 890, 880,
-- 830 and 810 ms, but the strap has missed a beat or seen an extra one here and there, and once
-- lost contact.
CREATE TABLE strap AS
SELECT strftime('%H:%M:%f', 85800 + sum(rr) OVER (ORDER BY i) / 1000.0, 'unixepoch') AS time,
       CAST(CASE WHEN i % 97 = 50 THEN 1700 WHEN i % 131 = 70 THEN 240 ELSE rr END AS TEXT) AS rr, i
FROM (SELECT i, 10 * substr('808689888381', i % 6 * 2 + 1, 2) AS rr FROM draws WHERE i < 1418);
DELETE FROM strap WHERE i BETWEEN 800 AND 819;

-- Five sensors, each with 200 readings a minute apart, under uniform noise of sigma 1. The last
-- reading of one is 6 too high, the last ten of another are 2 too high, and a third has just failed.
CREATE TABLE plant AS
SELECT column2 AS sensor, datetime(1709251200 + i % 200 * 60, 'unixepoch') AS t,
       round(50 + v + CASE WHEN i % 200 >= column3 THEN column4 ELSE 0 END, 2) AS x
FROM draws JOIN (VALUES (0, 'boiler', 199, 6), (1, 'chiller', 200, 0), (2, 'dryer', 190, 2),
                        (3, 'mixer', 200, 0), (4, 'pump', 199, NULL)) ON column1 = i / 200
WHERE i < 1000;
