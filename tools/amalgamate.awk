# Joins C files into one:  awk -v version=VERSION -f tools/amalgamate.awk FILE ...
# A header of the project takes the place of its first #include, and later ones are dropped.

function fail(message) {
  print "amalgamate.awk: " message >"/dev/stderr"
  exit 1
}

function copy(path,    line, status, parts) {
  if (copied[path]++) {
    return
  }
  print "\n// ---- " path
  while ((status = (getline line <path)) > 0) {
    if (line ~ /^#include "/) {
      split(line, parts, "\"")
      copy("ext/" parts[2])
    } else {
      print line
    }
  }
  if (status < 0) {
    fail("cannot read " path)
  }
  close(path)
}

BEGIN {
  print "// sqlite-mssd " version ", written by `make dist`. Edit the files that it names, not this one."
  print "#define MSSD_VERSION \"" version "\""
  for (i = 1; i < ARGC; i++) {
    copy(ARGV[i])
  }
}
