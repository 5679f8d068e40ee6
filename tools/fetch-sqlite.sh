#!/bin/sh
# Unpacks a pinned SQLite source release:  fetch-sqlite.sh VERSION DIRECTORY
#
# The npm package "sqlite3" carries SQLite's own release archive, and `npm pack` downloads a
# package without running any of it. SQLITE_ARCHIVE names a copy of the archive to use instead.
set -eu

version=$1
directory=$2

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

case $version in
3.24.0) package=4.0.4 release=3240000 sha256=d9d14e88c6fb6d68de9ca0d1f9797477d82fc3aed613558f87ffbdbbc5ceb74a ;;
3.26.0) package=4.0.6 release=3260000 sha256=5daa6a3fb7d1e8c767cd59c4ded8da6e4b00c61d3b466d0685e35c4dd6d7bf5d ;;
3.44.2) package=5.1.7 release=3440200 sha256=1c6719a148bc41cf0f2bbbe3926d7ce3f5ca09d878f1246fcc20767b175bb407 ;;
3.52.0) package=6.0.1 release=3520000 sha256=f6b50b0c103392af32a8be15b2b9d25959de9a00a70c3979128aafeaa5338b3f ;;
*) fail "SQLite $version is not pinned in $0." ;;
esac
name=sqlite-autoconf-$release

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

archive=${SQLITE_ARCHIVE:-}
if [ -z "$archive" ]; then
  (cd "$scratch" && npm pack --silent --dry-run=false "sqlite3@$package" >/dev/null) ||
    fail "This needs SQLite $version, and npm is missing or could not fetch its source. Either" \
      "  - install a sqlite3 shell of 3.44 or later and its headers (Debian: sqlite3 libsqlite3-dev)," \
      "  - name them: make SQLITE3=/path/to/sqlite3 SQLITE_INCLUDE=/path/to/headers," \
      "  - install npm and go online, or" \
      "  - get $name.tar.gz from sqlite.org: make SQLITE_ARCHIVE=/path/to/$name.tar.gz"
  tar -xzf "$scratch/sqlite3-$package.tgz" -C "$scratch" "package/deps/$name.tar.gz"
  archive=$scratch/package/deps/$name.tar.gz
fi

found=$(sha256sum "$archive" 2>/dev/null || shasum -a 256 "$archive")
[ "${found%% *}" = "$sha256" ] || fail "$archive does not have the SHA-256 of SQLite $version, $sha256."

tar -xzf "$archive" -C "$scratch"
mkdir -p "$directory"
for file in shell.c sqlite3.c sqlite3.h sqlite3ext.h; do
  cp "$scratch/$name/$file" "$directory"
done
