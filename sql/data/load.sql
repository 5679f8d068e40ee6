-- Imports the example series. Run it from the top of the repository.
CREATE TABLE co2 (t NUMERIC, x NUMERIC);
CREATE TABLE nile (t NUMERIC, x NUMERIC);
CREATE TABLE ozone (t NUMERIC, x NUMERIC);
.import --csv --skip 1 sql/data/co2.csv co2
.import --csv --skip 1 sql/data/nile.csv nile
.import --csv --skip 1 sql/data/ozone.csv ozone
UPDATE ozone SET x = NULL WHERE x = '';
