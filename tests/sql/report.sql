-- The report on real series, and on series whose answer is plain.
.read sql/data/load.sql

-- The Nile's mean is 1097.75 up to 1898 and 849.97 after (Cobb 1978).
SELECT json_array_length(r, '$.shifts'), json_extract(r, '$.shifts[0].row'),
       json_extract(r, '$.shifts[0].t'), abs(json_extract(r, '$.shifts[0].size') + 247.78) < 5
FROM (SELECT noise_report(x, t) r FROM nile);
--> 1 | 29 | 1899 | 1
SELECT noise_sd(x, t) = json_extract(noise_report(x, t), '$.sigma'),
       json_array_length(noise_rows(x, t)) FROM nile;
--> 1 | 100

-- The keys, in their order, and the figures that diff_summary has too.
SELECT group_concat(key, ' ') FROM json_each((SELECT noise_report(x, t) FROM ozone));
--> n missing start end step gaps mean sd sigma sigma_lower sigma_upper sigma_next relative_sigma correlation drift shifts spikes cycles next notes text
SELECT json_extract(r, '$.n', '$.missing', '$.start', '$.end', '$.gaps', '$.next.t'),
       json_extract(r, '$.step'), json_extract(r, '$.mean', '$.sd') = json_extract(s, '$.mean', '$.sd')
FROM (SELECT noise_report(x, t) r, diff_summary_by(x, t) s FROM ozone);
--> [116,37,"1973-05-01 00:00:00","1973-09-30 00:00:00",0,"1973-10-01 00:00:00"] | 86400.0 | 1

-- Too few values.
SELECT json_extract(noise_report(x, t), '$.n', '$.start', '$.sigma', '$.shifts', '$.notes'),
       noise_sd(x, t), noise_rows(x, t) FROM nile WHERE 0;
--> [0,null,null,[],["short"]] | NULL | []
SELECT json_extract(noise_report(x, t), '$.text'), noise_sd(x, t),
       json_extract(noise_rows(x, t), '$[8]') FROM nile WHERE t < 1880;
--> With 9 values nothing is fitted: that takes at least 10. | NULL | {"row":9,"t":1879,"x":1370.0,"level":null,"cycle":null,"residual":null,"event":null,"sigma":null,"expected":null,"lower":null,"upper":null}
SELECT noise_sd(x, t) > 0 FROM nile WHERE t <= 1880;
--> 1
SELECT json_extract(noise_report(NULL, t), '$.n', '$.missing', '$.mean') FROM nile;
--> [0,100,null]

-- Series without noise.
SELECT json_extract(noise_report(0.1, t), '$.sigma', '$.sigma_lower', '$.sigma_upper', '$.correlation', '$.drift'),
       json_extract(noise_report(0, t), '$.text') FROM nile;
--> [0.0,0.0,0.0,null,null] | There is no noise. The level is steady. No shifts, spikes or cycles were found.
SELECT json_extract(noise_report(1e9 + t / 10.0, t), '$.text') FROM nile;
--> There is no noise. The level rises by 9.9. No shifts, spikes or cycles were found.
SELECT json_extract(noise_report(t - 5.5 * (t >= 1900) + 92 * (t = 1950), t), '$.text') FROM nile;
--> There is no noise. Between shifts the level rises by 99. There is 1 shift: down 5.5 (0.29%) at t = 1900. There is 1 spike: up 92 at t = 1950. No cycles were found.
SELECT json_extract(noise_report(7 + 92 * (t = 1950), t), '$.spikes') FROM nile;
--> [{"row":80,"t":1950,"size":92.0}]

SELECT json_extract(noise_report(t + 3 * (t >= 1900), t), '$.sigma', '$.shifts[0].t', '$.shifts[1]') FROM nile;
--> [0.0,1900,null]

-- Integers are exact, so a jitter shows in stamps of 19 digits. These rows' sd is 124.8.
SELECT abs(noise_sd(1766310000000000000 + 1000000000 * t + x, t) - 124.8) < 5 FROM nile WHERE t > 1898;
--> 1

-- The text names the three largest events, in order of time.
SELECT json_extract(noise_report(x + 1e4 * (t % 20 = 0) * (t % 7 + 1), t), '$.text')
       LIKE '%5 spikes, the largest up 5____ at t = 1880, up 4____ at t = 1900 and up 3____ at t = 1920.%'
FROM nile;
--> 1

-- Times as they were written, and periods in words.
CREATE TABLE beat AS SELECT t - 1871 AS i, (x + 248 * (t > 1898)) / 1000.0 + 9 * (t % 4 = 0) + 20 * (t >= 1931) AS x
FROM nile;
SELECT json_extract(r, '$.shifts[0].t'), json_extract(r, '$.text') LIKE '%at 2024-03-01 15:00 UTC.%every hour by%'
FROM (SELECT noise_report(x, mssd_datetime(1709251200 + 900 * i, 's')) r FROM beat);
--> 2024-03-01 15:00:00Z | 1
SELECT json_extract(r, '$.shifts[0].t'), json_extract(r, '$.text') LIKE '%at 00:01:30.%every 6 seconds by%'
FROM (SELECT noise_report(x, strftime('%H:%M:%f', 1.5 * i, 'unixepoch')) r FROM beat);
--> 00:01:30 | 1
SELECT json_extract(noise_report(x, i / 7.0), '$.text') LIKE '%at t = 8.571.%every 0.57_ in t by%' FROM beat;
--> 1

-- A day that holds nothing but four equal parts is no cycle of its own.
SELECT json_extract(r, '$.cycles[0].period'), json_array_length(r, '$.cycles')
FROM (SELECT noise_report(x % 20 + 30 * (t % 6 = 0), datetime(3600 * t, 'unixepoch')) r FROM nile);
--> 21600.0 | 1

-- The notes on times.
SELECT json_extract(r, '$.notes'), json_extract(r, '$.text') LIKE '%4 rows arrived out of place%rowid%'
FROM (SELECT noise_report(x, t - 1.25 * (t % 25 = 0)) r FROM nile);
--> ["unordered","uneven"] | 1
SELECT json_extract(r, '$.gaps', '$.notes'), json_extract(r, '$.text') LIKE '%uneven, with 25 gaps%'
FROM (SELECT noise_report(x, t * 5 / 4) r FROM nile);
--> [25,["uneven"]] | 1
SELECT json_extract(r, '$.notes'), json_extract(r, '$.text') LIKE '%GROUP BY%'
FROM (SELECT noise_report(x, t - (t = 1950)) r FROM nile);
--> ["equal_times"] | 0
SELECT noise_text(x, t / 2) LIKE '%several series, use GROUP BY.' FROM nile;
--> 1

-- The next month follows the calendar, from its first day or its last.
SELECT json_extract(noise_report(x, date('2015-11-01', (t - 1871) || ' months')), '$.next.t'),
       json_extract(noise_report(x, date('2015-11-01', (t - 1871) || ' months', '-1 day')), '$.next.t') FROM nile;
--> 2024-03-01 00:00:00 | 2024-02-29 00:00:00
SELECT json_extract(noise_report(x, 5), '$.next') FROM nile;
--> NULL

-- A line predicts itself, also where it has no value.
SELECT round(json_extract(r, '$[2].expected'), 6), json_extract(r, '$[1].expected'),
       round(json_extract(r, '$[99].lower'), 4), round(json_extract(r, '$[99].upper'), 4)
FROM (SELECT noise_rows(CASE WHEN t < 1960 THEN 2 * t END, t) r FROM nile);
--> 3746.0 | NULL | 3940.0 | 3940.0

-- An outage is one dip. The newest rows come first, and are a shift from the third on.
SELECT json_extract(r, '$.shifts[0].until', '$.shifts[1].until'),
       json_extract(r, '$.text') LIKE '%a dip of ___ (__\%) for 12 hours from 2024-01-02 06:00%' ESCAPE '\'
FROM (SELECT noise_report(1000 + x / 50 - 500 * (t BETWEEN 1930 AND 1941),
                          datetime('2024-01-01', (t - 1900) || ' hours')) r FROM nile WHERE t > 1898);
--> ["2024-01-02 18:00:00",null] | 1
SELECT noise_text(x + 3000 * (t > 1968), t) LIKE 'The newest rows have a spike: up %1969. It is too soon%',
       noise_text(x + 3000 * (t > 1967), t) LIKE 'The level has just shifted: up %1968.%',
       noise_text(x + 3000 * (t = 1968), t) NOT LIKE '%too soon%',
       noise_report(x + 3000 * (t = 1965), t) NOT LIKE '%recent%' FROM nile;
--> 1 | 1 | 1 | 1
SELECT noise_text(x + 500 * (t % 25), t + t % 2 / 10.0) LIKE '%rises, but the shifts undo that%' FROM nile WHERE t BETWEEN 1902 AND 1955;
--> 1

-- Values at the ends of the range of doubles.
SELECT json_valid(noise_report((x - 900) * 3.5e305, (t - 1920) * 3e306)),
       json_valid(noise_rows((x - 900) * 3.5e305, (t - 1920) * 3e306)),
       json_valid(noise_report(x * 1e-320, t * 1e-320)) FROM nile;
--> 1 | 1 | 1

-- As a window function it starts afresh in each frame.
SELECT s = (SELECT noise_sd(x, t) FROM nile WHERE t > 1940)
FROM (SELECT t, noise_sd(x, t) OVER (ORDER BY t ROWS 29 PRECEDING) s FROM nile) WHERE t = 1970;
--> 1

-- Bad input gets a twin's errors.
SELECT noise_report('12 mm', 1);
--> error: noise_report '12 mm'
SELECT noise_sd(1, NULL);
--> error: noise_sd has no time
SELECT noise_rows(column1, column2) FROM (VALUES (1, 1), (2, '2024-01-01'));
--> error: noise_rows do not mix
SELECT noise_report(x, t, 95) FROM nile;
--> error: noise_report level above 0 and below 1
