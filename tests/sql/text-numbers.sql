-- Numbers held as text. tests/suites/text.py checks the rounding of many more.
CREATE TABLE spelling(text, value);
INSERT INTO spelling VALUES
  ('0', 0), ('-0', 0), ('007', 7), ('+3', 3), ('-12.5', -12.5), ('.5', 0.5), ('5.', 5),
  ('1.125', 1.125), ('−2.5', -2.5), ('1e3', 1000), ('1E+3', 1000), ('25e-2', 0.25),
  ('25e−2', 0.25), ('-.5e1', -5), ('0e999', 0), ('1e-999', 0), ('1e-99999999999999999999', 0),
  -- Spaces of every kind.
  ('  4 ', 4), (char(9) || '4' || char(13, 10), 4), (char(65279) || '4', 4),
  (char(160, 8239) || '4' || char(8201, 160), 4),
  -- Commas that cannot mark thousands.
  ('12,5', 12.5), ('-1,25', -1.25), ('0,125', 0.125), (',125', 0.125), ('1234,125', 1234.125),
  ('1,0625', 1.0625), ('1,125e1', 11.25), ('012,125', 12.125),
  -- Integers are exact while they fit in 64 bits, and rounded after that.
  ('9007199254740993', 9007199254740993), ('-9007199254740993', -9007199254740993),
  ('9223372036854775807', 9223372036854775807), ('-9223372036854775807', -9223372036854775807),
  ('-9223372036854775808', -9223372036854775807 - 1),
  ('0000000000000000000000009007199254740993', 9007199254740993),
  ('9223372036854775809', 4.0 * (1 << 61)), ('-9223372036854775809', -4.0 * (1 << 61)),
  ('18446744073709551617', 8.0 * (1 << 61)),
  -- Doubles next to 2^53 are 2 apart. A tie goes to the even one, and any later digit breaks it.
  ('9007199254740993.0', 9007199254740992), ('9007199254740995.0', 9007199254740996),
  ('9007199254740993.01', 9007199254740994), ('9007199254740992.99', 9007199254740992),
  ('9007199254740993e0', 9007199254740992), ('9007199254740993e1', 90071992547409936),
  ('9007199254740993.' || hex(zeroblob(1000)), 9007199254740992),
  ('9007199254740993.' || hex(zeroblob(1000)) || '1', 9007199254740994),
  -- Any length.
  ('0.' || hex(zeroblob(500000)) || '25e1000001', 2.5),
  ('25' || hex(zeroblob(500000)) || 'e-1000001', 2.5);
-- This lists each spelling that differs from its value.
SELECT substr(text, 1, 50)
FROM (SELECT text, text AS x FROM spelling UNION ALL SELECT text, value FROM spelling)
GROUP BY text HAVING mssd(x) IS NOT 0;

-- Each mark of a missing value makes a gap.
SELECT mssd(column1), diff_count(column1) FROM (VALUES
  (1), (2), (''), (10), ('  '), (20), ('NA'), (30), (' n/a '), (40), ('NaN'), (50), ('NULL'), (60));
--> 1 | 1

-- A comma that could be either mark.
SELECT mssd('1,234');
--> error: mssd '1,234' ambiguous thousands decimal replace(x,
SELECT mssd(' -999,000 ');
--> error: ambiguous

-- Grouped digits. Each remedy is tried after the message that gives it.
SELECT mssd('1,234.5');
--> error: thousands commas replace(x, ',', '')
SELECT diffsd(replace('1,234.5', ',', ''), 0);
--> 1234.5
SELECT mssd('-1.234,5');
--> error: thousands points replace(replace(x, '.', ''), ',', '.')
SELECT diffsd(replace(replace('-1.234,5', '.', ''), ',', '.'), 0);
--> 1234.5
SELECT mssd('1 234');
--> error: thousands spaces replace(x,
SELECT diffsd(replace('1 234', ' ', ''), 0);
--> 1234
SELECT mssd('1' || char(160) || '234,5');
--> error: thousands no-break char(160)
SELECT diffsd(replace('1' || char(160) || '234,5', char(160), ''), 0);
--> 1234.5
SELECT mssd('1' || char(8239) || '234');
--> error: thousands narrow char(8239)
SELECT diffsd(replace('1' || char(8239) || '234', char(8239), ''), 0);
--> 1234
SELECT mssd('1' || char(8201) || '234');
--> error: thousands thin char(8201)
SELECT diffsd(replace('1' || char(8201) || '234', char(8201), ''), 0);
--> 1234
SELECT mssd('1''234');
--> error: thousands apostrophes ''''
SELECT diffsd(replace('1''234', '''', ''), 0);
--> 1234
SELECT mssd('1’234.5');
--> error: thousands apostrophes char(8217)
SELECT diffsd(replace('1’234.5', char(8217), ''), 0);
--> 1234.5
SELECT mssd('1,234,567');
--> error: commas thousands
SELECT mssd('12,34,567');
--> error: commas thousands
SELECT mssd('1.234.567');
--> error: points thousands
SELECT mssd('1 234 567 ');
--> error: spaces thousands

-- Other ways to write a negative number, and other digits.
SELECT mssd('(1,234.50)');
--> error: brackets negative replace(replace(x, '(', '-'), ')', '')
SELECT mssd(replace(replace(column1, '(', '-'), ')', '')) FROM (VALUES ('(2.5)'), ('0.5'));
--> 9
SELECT mssd('2.5-');
--> error: minus end rtrim(x,
SELECT mssd(CASE WHEN x LIKE '%-' THEN '-' || rtrim(x, '-') ELSE x END)
FROM (SELECT '2.5-' AS x UNION ALL SELECT '0.5');
--> 9
SELECT mssd('０．５');
--> error: full-width
SELECT mssd('-９');
--> error: full-width

-- Infinities.
SELECT mssd('inf');
--> error: infinite
SELECT mssd(' -Infinity ');
--> error: infinite
SELECT mssd('1e999');
--> error: infinite
SELECT mssd('-1.8e308');
--> error: infinite
SELECT mssd('1e99999999999999999999');
--> error: infinite
SELECT mssd('1' || hex(zeroblob(200)));
--> error: infinite

-- Other text is never read in part, or as 0.
SELECT mssd('12 mm');
--> error: not a number nullif()
SELECT mssd('0x1F');
--> error: not a number nullif()
SELECT mssd('-');
--> error: not a number nullif()
SELECT mssd('.');
--> error: not a number nullif()
SELECT mssd('?');
--> error: not a number nullif()
SELECT mssd('#N/A');
--> error: not a number nullif()
SELECT mssd('5%');
--> error: not a number nullif()
SELECT mssd('$5');
--> error: not a number nullif()
SELECT mssd('1e');
--> error: not a number nullif()
SELECT mssd('e5');
--> error: not a number nullif()
SELECT mssd('1e+');
--> error: not a number nullif()
SELECT mssd('--1');
--> error: not a number nullif()
SELECT mssd('- 1');
--> error: not a number nullif()
SELECT mssd('1.2.3');
--> error: not a number nullif()
SELECT mssd('1,23,4');
--> error: not a number nullif()
SELECT mssd('1,234,56');
--> error: not a number nullif()
SELECT mssd('1234,567.8');
--> error: not a number nullif()
SELECT mssd('1 234 kg');
--> error: not a number nullif()
SELECT mssd('1_000');
--> error: not a number nullif()
SELECT mssd('(-)');
--> error: not a number nullif()
SELECT mssd('nano');
--> error: not a number nullif()
SELECT mssd('infinite');
--> error: not a number nullif()
SELECT mssd('＄5');
--> error: not a number nullif()
SELECT mssd('ＮＡ');
--> error: not a number nullif()
SELECT mssd('1' || char(0) || '2');
--> error: not a number nullif()
