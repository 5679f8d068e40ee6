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
  -- Grouped digits.
  ('1,234.5', 1234.5), ('-1.234,5', -1234.5), ('1,234,567', 1234567), ('1.234.567', 1234567),
  ('12,34,567', 1234567), ('1 234', 1234), (' 1 234 567,250 ', 1234567.25), ('1''234.5', 1234.5),
  ('1’234', 1234), ('1' || char(160) || '234,5', 1234.5), ('1' || char(8239) || '234', 1234),
  ('+1' || char(8201) || '234', 1234), ('9,007,199,254,740,993', 9007199254740993),
  ('9,007,199,254,740,993.000000001', 9007199254740994),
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
-- These list each spelling that differs from its value.
SELECT substr(text, 1, 50) FROM spelling WHERE mssd_number(text) IS NOT value;
SELECT substr(text, 1, 50) FROM spelling CROSS JOIN (VALUES (0), (1))
GROUP BY spelling.rowid HAVING mssd(CASE column1 WHEN 0 THEN text ELSE CAST(value AS INTEGER) END) <> 0 AND value = CAST(value AS INTEGER);

-- Each mark of a missing value makes a gap.
SELECT mssd(column1), diff_count(column1) FROM (VALUES
  (1), (2), (''), (10), ('  '), (20), ('NA'), (30), (' n/a '), (40), ('NaN'), (50), ('NULL'), (60));
--> 1 | 1

SELECT count(mssd_number(column1)), count(mssd_time(column1)), count(*) FROM (VALUES
  ('None'), ('<NA>'), ('#N/A'), ('#NULL!'), ('\N'), ('.'), (' -- '), ('-NaN'), ('Unknown'), ('UNAVAILABLE'), (NULL));
--> 0 | 0 | 11

-- A comma that could be either mark is settled by the other rows, before it or after it.
SELECT masd(column1) FROM (VALUES ('1,250'), (2), (NULL), ('-1,500'), ('0,750'), ('2,000'));
--> 1.41666666666667
SELECT masd(column1) FROM (VALUES ('1,250'), (2), (NULL), ('-1,500'), ('1,013.25'), ('2,000'));
--> 1582.66666666667
SELECT masd(column1) FROM (VALUES ('1,250'), ('1 000,25'));
--> 999
SELECT masd(column1) FROM (VALUES ('1,250'), ('1,000,000'));
--> 998750
SELECT mssd_by(column1, column2) FROM (VALUES ('4,000', '3,500'), ('1,000', '1,500'), (2, '2,5'), ('4,5', 4));
--> 1.75
SELECT mssd('1,234');
--> error: mssd '1,234' ambiguous thousands decimal replace(x,
SELECT mssd(column1) FROM (VALUES (' -999,000 '), ('998.5'), (7));
--> error: -999,000 ambiguous
SELECT mssd(column1) FROM (VALUES ('1,250'), ('0,75'), ('1,013.25'));
--> error: '1,250' both kinds
SELECT mssd(column1) FROM (VALUES ('0,75'), ('1,013.25'), ('1,250'));
--> error: '1,250' both kinds
SELECT masd(column1) FROM (VALUES ('0,75'), ('1,013.25'));
--> 1012.5
SELECT mssd_number('1,250');
--> error: mssd_number '1,250' ambiguous

-- A frame can use only the rows that have entered it, also when they have left.
SELECT masd(column1) OVER (ROWS 1 PRECEDING) FROM (VALUES ('0,5'), ('1,250'), ('2,250')) LIMIT 1 OFFSET 2;
--> 1
SELECT masd(column1) OVER (ROWS BETWEEN CURRENT ROW AND 1 FOLLOWING) FROM (VALUES ('1,250'), ('0,5')) LIMIT 1;
--> 0.75
SELECT masd(column1) OVER (ROWS 1 PRECEDING) FROM (VALUES ('1,250'), ('0,5'));
--> error: '1,250' ambiguous
SELECT masd(column1) OVER (ROWS BETWEEN 1 FOLLOWING AND 1 FOLLOWING) FROM (VALUES ('1,250'), ('2,250'), ('0,5'));
--> error: ,250' ambiguous

-- A single point is a decimal point, unless it could mark thousands beside a decimal comma, or other
-- points do. An import may have made such a text into a REAL.
SELECT masd(column1) FROM (VALUES ('1.250'), ('0,5'));
--> error: 1.25 ambiguous decimal comma
SELECT masd(column1) FROM (VALUES ('998,5'), (1.001), ('999,5'));
--> error: 1.001 ambiguous decimal comma
SELECT masd(column1) FROM (VALUES (999), (998.0), (-999.999), (2.5), (0.0), ('1 234,5'));
--> error: -999.999 ambiguous
SELECT masd(column1) OVER (ROWS 1 PRECEDING) FROM (VALUES ('1.001'), ('1'), ('2'), ('998,5'));
--> error: 1.001 ambiguous
SELECT masd_by(1, column1) FROM (VALUES ('998,5'), ('1.001'));
--> error: time 1.001 ambiguous
SELECT masd(column1) FROM (VALUES ('0,5'), ('0.125'), (0.125), (1.25), ('1.2500'), (1.0625), (1000.125), ('1000.125'));
--> 142.964285714286
SELECT masd(column1) FROM (VALUES ('1.001'), (2.001), ('1,003.001'));
--> 501
SELECT masd(column1) FROM (VALUES ('1.250'), ('1.234,5'));
--> error: 1.25 ambiguous points thousands
SELECT masd(column1) FROM (VALUES ('1.234.567'), (1.012));
--> error: 1.012 ambiguous TEXT
SELECT masd(column1) FROM (VALUES ('1.234,5'), (34), ('0.5'));
--> 617

-- Codes for a missing value, whatever the type of either side.
SELECT mssd_number('9999', 9999), mssd_number(9999, '9999'), mssd_number(9999.0, ' 9999,0'), mssd_number('-99.90', 1, -99.9), mssd_number(' LOW ', 'high', 'low'), mssd_number('-', '-'), mssd_number('9,999', '9,999');
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL
SELECT mssd_number(9e999, 'inf'), mssd_number('-Infinity', -9e999), mssd_number(NULL, 1);
--> NULL | NULL | NULL
SELECT mssd_number(5, 'low', NULL, '', 50), mssd_number('9007199254740993', 9007199254740992), mssd_number('1,5', '15');
--> 5 | 9007199254740993 | 1.5
SELECT typeof(mssd_number('5')), typeof(mssd_number('5,0')), typeof(mssd_number('1 234')), typeof(mssd_number(5.0));
--> integer | real | integer | real
SELECT mssd_number('Lower', 'Low');
--> error: mssd_number 'Lower' not a number
SELECT mssd_number('Low', 'Lower', 5);
--> error: mssd_number 'Low' not a number
SELECT mssd_number();
--> error: mssd_number needs a value

-- A time in the place of the value.
SELECT mssd_by('2024-03-05 12:00', 7);
--> error: mssd_by '2024-03-05 12:00' other way round
SELECT rmssd_by('01/02/17', 7);
--> error: other way round

-- Other ways to write a negative number, and other digits.
SELECT mssd('(1,234.50)');
--> error: brackets negative replace(replace(x, '(', '-'), ')', '')
SELECT mssd('2.5-');
--> error: minus end CASE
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
--> error: not a number mssd_number(x,
SELECT mssd('0x1F');
--> error: not a number mssd_number(x,
SELECT mssd('-');
--> error: not a number mssd_number(x,
SELECT mssd('1,234,5');
--> error: not a number mssd_number(x,
SELECT mssd('?');
--> error: not a number mssd_number(x,
SELECT mssd('1,234,56,789');
--> error: not a number mssd_number(x,
SELECT mssd('5%');
--> error: not a number mssd_number(x,
SELECT mssd('$5');
--> error: not a number mssd_number(x,
SELECT mssd('1e');
--> error: not a number mssd_number(x,
SELECT mssd('e5');
--> error: not a number mssd_number(x,
SELECT mssd('1e+');
--> error: not a number mssd_number(x,
SELECT mssd('--1');
--> error: not a number mssd_number(x,
SELECT mssd('- 1');
--> error: not a number mssd_number(x,
SELECT mssd('1.23.456');
--> error: not a number mssd_number(x,
SELECT mssd('0,123,456');
--> error: not a number mssd_number(x,
SELECT mssd('1.2.3');
--> error: not a number mssd_number(x,
SELECT mssd('1,23,4');
--> error: not a number mssd_number(x,
SELECT mssd('1,234,56');
--> error: not a number mssd_number(x,
SELECT mssd('1234,567.8');
--> error: not a number mssd_number(x,
SELECT mssd('1 234 kg');
--> error: not a number mssd_number(x,
SELECT mssd('1_000');
--> error: not a number mssd_number(x,
SELECT mssd('(-)');
--> error: not a number mssd_number(x,
SELECT mssd('nano');
--> error: not a number mssd_number(x,
SELECT mssd('infinite');
--> error: not a number mssd_number(x,
SELECT mssd('＄5');
--> error: not a number mssd_number(x,
SELECT mssd('ＮＡ');
--> error: not a number mssd_number(x,
SELECT mssd('1' || char(0) || '2');
--> error: not a number mssd_number(x,
