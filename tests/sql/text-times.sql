-- Times held as text. tests/suites/text.py checks the calendar against Python's.
CREATE TABLE spelling(text, plain);
INSERT INTO spelling VALUES
  -- Numbers.
  (' 10 ', 10), ('2,5', 2.5), ('1.0e-0', 1), ('2500e-03', 2.5), ('20240305', 20240305),
  ('1766310000000000001', 1766310000000000001),
  -- Dates.
  ('2024-03-05', '2024-03-05 00:00:00'), (char(65279) || ' 2024-03-05 ', '2024-03-05'),
  ('2024-3-5', '2024-03-05'), ('2024-03-5', '2024-03-05'), ('2024/3/5', '2024-03-05'),
  ('2024.03.05', '2024-03-05'), ('2024-Mar-05', '2024-03-05'), ('5.3.2024', '2024-03-05'),
  ('05. 03. 2024', '2024-03-05'), ('5 Mar 2024', '2024-03-05'), ('5-MAR-2024', '2024-03-05'),
  ('05mar2024', '2024-03-05'), ('March 5, 2024', '2024-03-05'), ('Sept. 5 2024', '2024-09-05'),
  ('1st June 2024', '2024-06-01'), ('July 2nd, 2024', '2024-07-02'),
  ('3rd May 2024', '2024-05-03'), ('Tuesday, 5th March 2024', '2024-03-05'),
  -- The year last, where only one reading is possible.
  ('25/03/2024', '2024-03-25'), ('03/25/2024', '2024-03-25'), ('04/04/2024', '2024-04-04'),
  ('13-1-2024', '2024-01-13'), ('1-13-2024', '2024-01-13'),
  -- A month is its first day.
  ('2024-03', '2024-03-01'), ('2024/3', '2024-03-01'), ('03/2024', '2024-03-01'),
  ('Mar 2024', '2024-03-01'), ('2024 March', '2024-03-01'),
  -- A date and a time.
  ('2024-03-05T12:30', '2024-03-05 12:30:00'), ('2024-03-05t12', '2024-03-05 12:00:00'),
  ('2024-03-05  9:05', '2024-03-05 09:05:00'), ('20240305T123015', '2024-03-05 12:30:15'),
  ('20240305 1230', '2024-03-05 12:30:00'), ('2024-02-29T24:00', '2024-03-01'),
  ('5.3.2024, 12:30', '2024-03-05 12:30'), ('5.3.2024,12:30', '2024-03-05 12:30'),
  ('March 5, 2024 3:04 PM', '2024-03-05 15:04'), ('03/25/2024 12:00:01 AM', '2024-03-25 00:00:01'),
  ('20240305T123015,25', '2024-03-05 12:30:15.250000000'),
  ('2024-03-05 12:30:15.1234567899', '2024-03-05 12:30:15.123456789'),
  -- Zones.
  ('2024-03-05T12:30Z', '2024-03-05 12:30'), ('2024-03-05 12:30:00 UTC', '2024-03-05 12:30'),
  ('Tue, 05 Mar 2024 12:30:00 GMT', '2024-03-05 12:30'),
  ('2024-03-05T12:30+02', '2024-03-05 10:30'), ('2024-03-05 12:30:00 +0545', '2024-03-05 06:45'),
  ('2024-03-05T12:30:00.5-03:30', '2024-03-05 16:00:00.5'),
  ('2024-03-05T12:30−03:30', '2024-03-05 16:00'), ('5 Mar 2024 1 pm GMT+2', '2024-03-05 11:00'),
  ('2024-01-01T00:30+01:00', '2023-12-31 23:30'),
  ('2024-03-05 12:30 CET', '2024-03-05 11:30'), ('2024-03-05 12:30 cest', '2024-03-05 10:30'),
  ('2024-03-05 12:30 WET', '2024-03-05 12:30'), ('2024-03-05 12:30 WEST', '2024-03-05 11:30'),
  ('2024-03-05 12:30 EET', '2024-03-05 10:30'), ('2024-03-05 12:30 EEST', '2024-03-05 09:30'),
  ('2024-03-05 12:30 EST', '2024-03-05 17:30'), ('2024-03-05 12:30 EDT', '2024-03-05 16:30'),
  ('2024-03-05 12:30 CST', '2024-03-05 18:30'), ('2024-03-05 12:30 CDT', '2024-03-05 17:30'),
  ('2024-03-05 12:30 MST', '2024-03-05 19:30'), ('2024-03-05 12:30 MDT', '2024-03-05 18:30'),
  ('2024-03-05 1:30 PM PST', '2024-03-05 21:30'), ('2024-03-05 12:30 PDT', '2024-03-05 19:30'),
  ('2024-03-05 12:30 UT', '2024-03-05 12:30'), ('5 Mar 2024 12:30 -0800 (PST)', '2024-03-05 20:30'),
  -- As programs print them: C, date, git, SAS, Stata, Apache, JavaScript, Go and Apple's.
  ('Tue Mar  5 12:00:00 2024', '2024-03-05 12:00'), ('Tue Mar 5 12:00:00 CET 2024', '2024-03-05 11:00'),
  ('Tue Mar 5 12:00:00 2024 +0100', '2024-03-05 11:00'), ('Tue 5 Mar 12:00:00 +0100 2024', '2024-03-05 11:00'),
  ('25MAR2024:12:00:00', '2024-03-25 12:00'), ('25MAR24:12:00:00.5', '2024-03-25 12:00:00.5'),
  ('25mar2024 12:00:00', '2024-03-25 12:00'), ('25/Mar/2024:12:00:00 +0100', '2024-03-25 11:00'),
  ('Mon Mar 25 2024 13:00:00 GMT+0100 (Mitteleuropäische Normalzeit)', '2024-03-25 12:00'),
  ('2024-03-25 12:00:00 +0000 UTC', '2024-03-25 12:00'), ('2024-03-25 12:00:00.5 +0530 IST m=+0.25', '2024-03-25 06:30:00.5'),
  ('2024-03-25 12:00:00 -0300 -03', '2024-03-25 15:00'), ('Mar 25, 2024 at 1:00 PM', '2024-03-25 13:00'),
  -- Years of two digits.
  ('25-Mar-24', '2024-03-25'), ('Mar 25, 68', '2068-03-25'), ('1 Jan 69 12:00', '1969-01-01 12:00'),
  ('01/13/17 01:00:00 PM', '2017-01-13 13:00'), ('31.12.99', '1999-12-31'), ('5.3.24', '2024-03-05'),
  ('99-12-5', '1999-12-05'), ('05/05/99', '1999-05-05'),
  -- A time of day.
  ('24:00', '24:00:00'), ('13:00 CET', '12:00'), ('025:00:30', '25:00:30'),
  ('9:05', '09:05:00'), ('12:30:15,5Z', '12:30:15.500'), ('12 am', '00:00'), ('12PM', '12:00'),
  ('11:59 a.m.', '11:59'), ('1:30 p.m.', '13:30'), ('1:30' || char(8239) || 'PM', '13:30');
-- Equal times keep their arrival order, so the values stay 0, 1, 2 only if the two times are equal.
-- This lists each spelling that differs from its plain form.
SELECT text FROM spelling CROSS JOIN (VALUES (0), (1), (2))
GROUP BY spelling.rowid
HAVING mssd_by(column1, CASE column1 WHEN 1 THEN text ELSE plain END) IS NOT 1;

-- Nanoseconds decide the order at both ends of the calendar.
SELECT mssd_by(column1, column2) FROM (VALUES
  (4, '9999-12-31T23:59:59.999999999'), (3, '9999-12-31T23:59:59.999999998'),
  (2, '0000-01-01T00:00:00.000000002'), (1, '0000-01-01T00:00:00.000000001'));
--> 1

-- Two whole years around 1900, 2000 and 2024, as SQLite counts them: each day follows the one
-- before by a day, no more and no less.
WITH RECURSIVE days(first, k) AS (
  VALUES ('1899-07-01', 0), ('1999-07-01', 0), ('2023-07-01', 0)
  UNION ALL SELECT first, k + 1 FROM days WHERE k < 730)
SELECT diff_count_by(k, t, 1, 86400), diff_count_by(k, t, 1, 86399)
FROM (SELECT k, date(first, k || ' days') AS t FROM days);
--> 2190 | 0

-- A row with neither time nor value is ignored.
SELECT mssd_by(column1, column2) FROM (VALUES (1, '2024-03-05'), ('', ' NA '), (3, '2024-03-06'));
--> 4

SELECT text FROM spelling WHERE mssd_time(text) IS NOT mssd_time(plain);
SELECT mssd_time('1970-01-02'), mssd_time('1969-12-31 23:59:59.75'), mssd_time('9999-12-31 23:59:59'), mssd_time('25:00:30'), mssd_time('1000:00:00,5'), mssd_time('1,5'), mssd_time(' NA');
--> 86400 | -0.25 | 253402300799 | 90030 | 3600000.5 | 1.5 | NULL
SELECT typeof(mssd_time('2024-03-05 12:30:01')), mssd_time(9223372036854775807) = 9223372036854775807;
--> integer | 1

-- The order decides each date of digits that does not begin with its full year.
SELECT date(mssd_time(column1, column2), 'unixepoch') FROM (VALUES
  ('03/04/2024', 'dmy'), ('03/04/2024', 'MDY'), ('03.04.2024', 'mdy'), ('03-04-05', 'ymd'), ('03.04.05', 'mdy'),
  ('2024/04/03', 'mdy'), ('03-Apr-05', 'ymd'), ('03/04/2024', NULL));
--> 2024-04-03
--> 2024-03-04
--> 2024-03-04
--> 2003-04-05
--> 2005-03-04
--> 2024-04-03
--> 2005-04-03
--> NULL
SELECT mssd_time('13/04/2024', 'mdy');
--> error: mssd_time '13/04/2024' not in the order
SELECT mssd_time('03/04/2024', 'ymd');
--> error: not in the order
SELECT mssd_time('13/13/2024', 'dmy');
--> error: calendar
SELECT mssd_time('03/04/2024', 'european');
--> error: mssd_time: order 'dmy', 'mdy' or 'ymd'
SELECT mssd_time('03/04/2024');
--> error: mssd_time ambiguous 'dmy'

-- Without it the other rows decide, wherever they stand. The values rise by 1 in the right order.
SELECT mssd_by(column1, column2) FROM (VALUES (4, '02/01/2024'), (2, '01/02/2024'), (1, '2024-01-01'), (3, '01/13/2024'));
--> 1
SELECT mssd_by(column1, column2) FROM (VALUES (2, '13-01-2024'), (3, '01-02-2024 9:00'), (1, '02-01-2024'), (4, '01-02-2024 10:00'));
--> 1
SELECT mssd_by(column1, column2) FROM (VALUES (3, '01/02/17'), (1, '02/01/17'), (2, '13/01/17'), (0, '31/12/99'));
--> 1
SELECT mssd_by(column1, column2) FROM (VALUES (3, '01.02.03'), (2, '01.02.01'), (1, '99.12.31'));
--> 1
SELECT mssd_by(column1, column2) FROM (VALUES (2, '01.02.17'), (1, '02.01.17'), (3, '1.3.2017'));
--> 1
-- A value that waits keeps its place beside a time that waits.
SELECT mssd_by(column1, column2) FROM (VALUES ('1,000', '01/02/2024'), ('2,0', '01/03/2024'), (NULL, '01/04/2024'), (7, '01/05/2024'), ('8,000', '01/13/2024'));
--> 1
SELECT mssd_by(1, '3-4-2024 12:00');
--> error: mssd_by '3-4-2024 12:00' ambiguous mssd_time(t, 'dmy')
SELECT mssd_by(1, column1) FROM (VALUES ('01/02/2024'), ('5.3.2024'), ('2024-01-13'));
--> error: '01/02/2024' ambiguous
SELECT mssd_by(1, column1) FROM (VALUES ('17/01/13'), ('17/01/14'));
--> error: '17/01/13' ambiguous 'ymd'
SELECT mssd_by(1, column1) FROM (VALUES ('01/02/2024'), ('13/01/2024'), ('01/14/2024'));
--> error: '01/02/2024' no one order mssd_time
SELECT mssd_by(1, column1) FROM (VALUES ('01/13/17'), ('31/12/99'));
--> error: '01/13/17' no one order
SELECT diff_count_by(1, column1) FROM (VALUES ('13/01/2024'), ('01/14/2024'));
--> 1

-- Years that are absent.
SELECT mssd_by(1, 'Mar-24');
--> error: no year
SELECT mssd_by(1, 'Mar 25 12:00:00');
--> error: no year
SELECT mssd_by(1, 'Feb 29 12:00:00 2023');
--> error: calendar

-- Days that do not exist.
SELECT mssd_by(1, '2023-02-29');
--> error: calendar
SELECT mssd_by(1, '1900-02-29');
--> error: calendar
SELECT mssd_by(1, '2024-04-31');
--> error: calendar
SELECT mssd_by(1, '2024-03-00');
--> error: calendar
SELECT mssd_by(1, '2024-00-05');
--> error: calendar
SELECT mssd_by(1, '2024-13');
--> error: calendar
SELECT mssd_by(1, '13/13/2024');
--> error: calendar
SELECT mssd_by(1, '3.25.2024');
--> error: calendar
SELECT mssd_by(1, '20240230T1200');
--> error: calendar

-- Times that do not exist.
SELECT mssd_by(1, '2024-03-05 25:00');
--> error: clock
SELECT mssd_by(1, '2024-03-05 24:00:01');
--> error: clock
SELECT mssd_by(1, '12:60');
--> error: clock
SELECT mssd_by(1, '2016-12-31T23:59:60Z');
--> error: clock
SELECT mssd_by(1, '13:00 PM');
--> error: clock
SELECT mssd_by(1, '0:30 AM');
--> error: clock
SELECT mssd_by(1, '2024-03-05T12:00+24:00');
--> error: clock
SELECT mssd_by(1, '2024-03-05T12:00+02:60');
--> error: clock

-- A zone's name can mean several offsets.
SELECT mssd_by(1, '2024-03-05 12:00 IST');
--> error: zone offset

-- A number has the problems that it has as a value.
SELECT mssd_by(1, '1,234');
--> error: ambiguous comma
SELECT mssd_by(1, 'inf');
--> error: infinite
SELECT mssd_by(1, '６-13-');
--> error: full-width

-- Other text.
SELECT mssd_by(1, 'yesterday');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '12 mm');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '1/2/3');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05 12:00 UTC (');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '5 Ma 2024');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '5 Marx 2024');
--> error: not a date 2024-03-05
SELECT mssd_by(1, 'Mar Apr 2024');
--> error: not a date 2024-03-05
SELECT mssd_by(1, 'Mar 5 Apr');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-2025');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-2025');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-Q1');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-066');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03/05');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '3 2024');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '5,3,2024');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '12345-03-05');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-051');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03 12:00');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05T');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05T123');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05T12:3');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05T12:30.5');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05T12:00+');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05T12:00+020');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '2024-03-05 12:00 2');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '12:xx');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '12:3x');
--> error: not a date 2024-03-05
SELECT mssd_by(1, '08:00-09:00');
--> error: not a date 2024-03-05
