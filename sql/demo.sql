-- What the report says of two real series. `make demo` runs this, and then draws them.
.read sql/data/load.sql
.mode list
.print Monthly CO2 at Mauna Loa, 1959 to 1997, in ppm:
SELECT '  ' || replace(noise_text(x, t), '. ', '.' || char(10) || '  ') FROM co2;
.print
.print Yearly flow of the Nile at Aswan, 1871 to 1970, in 100 million cubic metres:
SELECT '  ' || replace(noise_text(x, t), '. ', '.' || char(10) || '  ') FROM nile;
