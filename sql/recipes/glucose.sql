-- The variability of a glucose log. MODD is the mean size of the change from one day to the next
-- at the same time, and CONGA-1 the standard deviation of the change over one hour. Needs
-- sql/data/simulate.sql.
SELECT round(lag_masd(x, t, '24 hours'), 2) AS modd,
       round(lag_sdsd(x, t, '1 hour'), 2) AS conga_1
FROM glucose;
