-- Morse and Grubbs (1947), Table II: the most that one period of sin(t), sampled n times, adds to
-- diffvar of order p. Every derivative of the sine has the mean square 1/2.
WITH orders(p) AS (VALUES (1), (2), (3), (4), (5)),
sine(period) AS (VALUES (6.283185307179586))
SELECT p,
       round(diffvar_bias_bound(5, p, period, 0.5), 6) AS n5,
       round(diffvar_bias_bound(6, p, period, 0.5), 6) AS n6,
       round(diffvar_bias_bound(7, p, period, 0.5), 6) AS n7,
       round(diffvar_bias_bound(8, p, period, 0.5), 6) AS n8,
       round(diffvar_bias_bound(9, p, period, 0.5), 6) AS n9,
       round(diffvar_bias_bound(10, p, period, 0.5), 6) AS n10
FROM orders, sine;
