-- mssd_datetime. tests/suites/formats.py compares it with Python's calendar on random times.

-- Counts. 1709649015 s is 19787 days and 52215 s.
SELECT mssd_datetime(1709649015, 's'), mssd_datetime('1709649015250', 'MS');
--> 2024-03-05 14:30:15Z | 2024-03-05 14:30:15.25Z
SELECT mssd_datetime(1709649015000000001, 'ns'), mssd_datetime(' -1 ', 'ns');
--> 2024-03-05 14:30:15.000000001Z | 1969-12-31 23:59:59.999999999Z
SELECT mssd_datetime(1709649015.1, 's'), mssd_datetime('1709649015,1', 's'), mssd_datetime(1.7096490151e18, 'ns');
--> 2024-03-05 14:30:15.1Z | 2024-03-05 14:30:15.1Z | 2024-03-05 14:30:15.1Z
SELECT mssd_datetime(45356.6043402778, 'excel'), mssd_datetime(45356.9999999999, 'excel'), mssd_datetime(0, 'excel');
--> 2024-03-05 14:30:15 | 2024-03-06 00:00:00 | 1899-12-30 00:00:00
SELECT mssd_datetime(2451545, 'julian'), mssd_datetime(julianday('2024-03-05 14:30:15.123'), 'julian');
--> 2000-01-01 12:00:00Z | 2024-03-05 14:30:15.123Z
SELECT mssd_datetime(-62167219200, 's'), mssd_datetime(253402300799999999, 'us');
--> 0000-01-01 00:00:00Z | 9999-12-31 23:59:59.999999Z
SELECT mssd_datetime(-62167219201, 's');
--> error: mssd_datetime: -62167219201 outside the years
SELECT mssd_datetime(253402300800, 's');
--> error: outside the years
SELECT mssd_datetime(1e308, 'julian');
--> error: outside the years
SELECT mssd_datetime(9e999, 's');
--> error: infinite
SELECT mssd_datetime('1,250', 's');
--> error: ambiguous

-- What mssd_time reads.
SELECT mssd_datetime('5 Mar 2024'), mssd_datetime('2024-03-05T16:30+02:00'), mssd_datetime('2024-02-28 24:00');
--> 2024-03-05 00:00:00 | 2024-03-05 14:30:00Z | 2024-02-29 00:00:00
SELECT mssd_datetime('2:30 PM'), mssd_datetime('125:00:30.50'), mssd_datetime('00:30 CET'), mssd_datetime('23:30 EST');
--> 14:30:00 | 125:00:30.5 | 23:30:00Z | 04:30:00Z
SELECT mssd_datetime('5/3/24', 'dmy'), mssd_datetime('5/3/24', 'mdy'), mssd_datetime('05/3/24', 'ymd');
--> 2024-03-05 00:00:00 | 2024-05-03 00:00:00 | 2005-03-24 00:00:00
SELECT mssd_datetime('5/3/49', 'dmy', 1950), mssd_datetime('5-Mar-50', 'dmy', '1950'), mssd_datetime('1/31/68');
--> 2049-03-05 00:00:00 | 1950-03-05 00:00:00 | 2068-01-31 00:00:00
SELECT mssd_datetime('29/2/00', 'dmy', 1900);
--> error: calendar
SELECT mssd_datetime('5/3/2024');
--> error: ambiguous
SELECT mssd_datetime('0000-01-01 00:00+01');
--> error: outside the years
SELECT mssd_datetime('20240305', 'ymd');
--> error: is a number 'julian' pattern

-- Numbers get their zeros back, whether the import made them text or not.
SELECT mssd_datetime(930, '%H%M'), mssd_datetime('130', '%H%M'), mssd_datetime(0, '%H%M'), mssd_datetime('5.0', '%H%M');
--> 09:30:00 | 01:30:00 | 00:00:00 | 00:05:00
SELECT mssd_datetime(10.202, '%m.%Y'), mssd_datetime('3.202', '%m.%Y'), mssd_datetime(2024.1, '%Y.%m');
--> 2020-10-01 00:00:00 | 2020-03-01 00:00:00 | 2024-10-01 00:00:00
SELECT mssd_datetime(14, '%H.%M'), mssd_datetime(14.3, '%H.%M'), mssd_datetime(93015.25, '%H%M%S.%f'), mssd_datetime(7, '%H%M%S.%f');
--> 14:00:00 | 14:30:00 | 09:30:15.25 | 00:00:07
SELECT mssd_datetime(305, '%y%m%d'), mssd_datetime(622, '%Y'), mssd_datetime(2024030500, '%Y%m%d00');
--> 2000-03-05 00:00:00 | 0622-01-01 00:00:00 | 2024-03-05 00:00:00
SELECT mssd_datetime('2024 65 130', '%Y %j %H%M'), mssd_datetime('2024,366,2400', '%Y,%j,%H%M');
--> 2024-03-05 01:30:00 | 2025-01-01 00:00:00

-- Text.
SELECT mssd_datetime(' 5mar24  12.05am ', '%d%b%y %I.%M%p'), mssd_datetime('12', '%I'), mssd_datetime('14 PM', '%H %p');
--> 2024-03-05 00:05:00 | 00:00:00 | 14:00:00
SELECT mssd_datetime('2024年3月5日 7%', '%Y年%m月%d日 %H%% '), mssd_datetime('3/ 5', '%m/%d'), mssd_datetime('2024.1', '%Y.%m');
--> 2024-03-05 07:00:00 | 1900-03-05 00:00:00 | 2024-01-01 00:00:00
SELECT mssd_datetime('1880t12-04:56:02', '%YT%H%z'), mssd_datetime('1230Z', '%H%M%z'), mssd_datetime('65', '%y', 1900);
--> 1880-01-01 16:56:02Z | 12:30:00Z | 1965-01-01 00:00:00

SELECT mssd_datetime(202402301450, '%Y%m%d%H%M');
--> error: 202402301450 does not fit
SELECT mssd_datetime(240305, '%Y%m%d');
--> error: does not fit
SELECT mssd_datetime('5/3/24', '%d/%m/%Y');
--> error: does not fit
SELECT mssd_datetime(960, '%H%M');
--> error: does not fit
SELECT mssd_datetime(-930, '%H%M');
--> error: does not fit
SELECT mssd_datetime(930.5, '%H%M');
--> error: does not fit
SELECT mssd_datetime('2023 366', '%Y %j');
--> error: does not fit
SELECT mssd_datetime('2:30 PM', '%H:%M %p');
--> error: does not fit
SELECT mssd_datetime('23:59:60', '%H:%M:%S');
--> error: does not fit
SELECT mssd_datetime('1.0123456789', '%S.%f');
--> error: does not fit
SELECT mssd_datetime('12:30', '%H:%M%z');
--> error: does not fit
SELECT mssd_datetime('5 Mrz', '%d %b');
--> error: does not fit

-- Missing times, and bad arguments.
SELECT mssd_datetime(NULL), mssd_datetime('NA', 'ms'), mssd_datetime(' ', '%H'), mssd_datetime(1, NULL), mssd_datetime(1, 's', NULL);
--> NULL | NULL | NULL | NULL | NULL
SELECT mssd_datetime(x'31', 's');
--> error: BLOB
SELECT mssd_datetime(1, 'fortnights');
--> error: format must be 'excel' not 'fortnights'
SELECT mssd_datetime(1, 5);
--> error: format must be not 5
SELECT mssd_datetime(NULL, '%Y-%m-%d %H:%m');
--> error: format must be
SELECT mssd_datetime(1, '%e');
--> error: format must be
SELECT mssd_datetime(1, '%H%');
--> error: format must be
SELECT mssd_datetime('%', '%%');
--> error: format must be
SELECT mssd_datetime(1, '%y', 9901);
--> error: first_year 9901

-- Durations then work: the steps of ten minutes have differences 1, 2 and 3.
SELECT mssd_by(column2, mssd_datetime(column1, '%Y%m%d%H%M'), '15 min')
FROM (VALUES (202403051440, 1), (202403051450, 2), (202403051500, 4), (202403051510, 7), (202403051600, 20));
--> 4.666666666666667
