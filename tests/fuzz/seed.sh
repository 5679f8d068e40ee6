#!/bin/sh
# Gives each fuzzer inputs to start from:  seed.sh SQLITE3 EXTENSION DIRECTORY
set -eu

for target in number time; do
  mkdir -p "$3/$target-corpus"
  grep -oh "'[^']*'" "tests/sql/text-${target}s.sql" tests/sql/durations.sql | tr -d "'" |
    awk -v to="$3/$target-corpus/seed" '{ printf "%s", $0 > (to NR); close(to NR) }'
done

# A format, a line break and a text for it.
grep -oh "mssd_datetime([^()]*, '[^']*')" tests/sql/text-formats.sql | tr -d "'" |
  awk -F '[()]|, ' -v to="$3/time-corpus/format" \
    '{ printf "%s\n%s", $3, $2 > (to NR); close(to NR) }'

# Rollups with gaps and with an open seam, less the checksum that the fuzzer adds.
mkdir -p "$3/rollup-corpus"
"$1" -bail -init /dev/null :memory: ".load $2" ".read sql/data/load.sql" "
  SELECT writefile('$3/rollup-corpus/seed' || k, substr(r, 1, length(r) - 8))
  FROM (SELECT k, diff_merge(r) r
        FROM (SELECT rowid / 40 k, diff_rollup(x, t) r FROM ozone
              WHERE rowid % 40 NOT IN (20, 21) GROUP BY rowid / 20) GROUP BY k)" >/dev/null

mkdir -p "$3/records-corpus"
grep -oh "'[[{][^']*'" tests/sql/tables.sql tests/sql/pictures.sql | tr -d "'" |
  awk -v to="$3/records-corpus/seed" '{ printf "%s", $0 > (to NR); close(to NR) }'
