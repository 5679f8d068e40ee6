-- What the report says of two real series. `make demo` runs this.
.read sql/data/load.sql
.mode list
.print Monthly CO2 at Mauna Loa, 1959 to 1997, in ppm:
SELECT '  ' || replace(json_extract(noise_report(x, t), '$.text'), '. ', '.' || char(10) || '  ') FROM co2;
.print
.print Yearly flow of the Nile at Aswan, 1871 to 1970, in 100 million cubic metres:
SELECT '  ' || replace(json_extract(noise_report(x, t), '$.text'), '. ', '.' || char(10) || '  ') FROM nile;
