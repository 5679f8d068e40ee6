-- Faults that users of other tools have met.
CREATE TABLE s (name, t, x);
INSERT INTO s VALUES
  ('tied', 5, 812), ('tied', 5, 795), ('tied', 5, 840), ('tied', 5, 801), ('tied', 5, 833),
  ('beats', 1, 800), ('beats', 2, 810), ('beats', 3, NULL), ('beats', 4, 1000), ('beats', 5, 1010),
  ('pairs', 1, 1), ('pairs', 2, 2), ('pairs', 3, NULL), ('pairs', 4, 4), ('pairs', 5, 5),
  ('lonely', 1, 1), ('lonely', 2, NULL), ('lonely', 3, 5), ('lonely', 4, NULL), ('lonely', 5, 9),
  ('nan', 1, 892), ('nan', 2, 809), ('nan', 3, 823), ('nan', 4, 'NaN'), ('nan', 5, 671),
  ('nan', 6, 644), ('nan', 7, 883), ('nan', 8, 903), ('nan', 9, 677),
  ('large', 1, 1e9), ('large', 2, 0), ('large', 3, 1), ('large', 4, 2), ('large', 5, 3),
  ('large', 6, 4), ('large', 7, 5),
  ('level', 1, 138), ('level', 2, 136), ('level', 3, 137), ('level', 4, 137), ('level', 5, 135),
  ('level', 6, 136), ('level', 7, 135), ('level', 8, 135), ('level', 9, 135);
CREATE TABLE n AS WITH RECURSIVE n(t) AS (SELECT 1 UNION ALL SELECT t + 1 FROM n LIMIT 100) SELECT t FROM n;

-- Equal times sorted by value: the root of (17^2 + 45^2 + 39^2 + 32^2) / 4.
SELECT rmssd_by(x, t) FROM s WHERE name = 'tied';
--> 34.8532638356869

-- A difference taken across a removed beat. FILTER asks for just that.
SELECT rmssd(x) FROM s WHERE name = 'beats';
--> 10
SELECT rmssd(x) FILTER (WHERE x IS NOT NULL) FROM s WHERE name = 'beats';
--> 110

-- A divisor that counts values and not pairs.
SELECT mssd(x) FROM s WHERE name = 'pairs';
--> 1

-- 0 where there is no pair.
SELECT rmssd(x) FROM s WHERE name = 'lonely';
--> NULL

-- One NaN discards the rest: the root of 116411 / 12.
SELECT diffsd(x) FROM s WHERE name = 'nan';
--> 98.4932315779448

-- A large value spoils later frames.
SELECT mssd(x) OVER (ORDER BY t ROWS 2 PRECEDING) FROM s WHERE name = 'large' ORDER BY t DESC LIMIT 1;
--> 1

-- A negative rolling variance.
SELECT rmssd(x) OVER w, sdsd(x) OVER w, vn_ratio(x) OVER w FROM s WHERE name = 'level'
WINDOW w AS (ORDER BY t ROWS 2 PRECEDING) ORDER BY t DESC LIMIT 1;
--> 0 | 0 | NULL

-- A p-value for a constant series.
SELECT vn_ratio_pvalue(0.1) FROM n WHERE t <= 10;
--> NULL

-- SDSD of absolute differences, which would be 0 here. The signed ones are 1, -1, 1, -1.
SELECT sdsd(t % 2) FROM n WHERE t <= 5;
--> 1.15470053837925

-- A normal approximation from n = 100.
-- tolerance: 1e-10
SELECT vn_ratio_pvalue(t) FROM n;
--> 2.72331485138831e-185
