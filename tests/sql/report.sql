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
