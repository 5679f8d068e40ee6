// Two SQLites in one process:  node two-drivers.cjs DRIVER DRIVER DATABASE SQL
"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { promisify } = require("node:util");
const { load } = require("sqlite-mssd");

const [first, second, database, sql] = process.argv.slice(2);

// Each opens a connection, loads, and gives a function that asks the query.
const drivers = {
  async "better-sqlite3"() {
    const db = new (require("better-sqlite3"))(database);
    load(db);
    return () => db.prepare(sql).get();
  },
  async "node:sqlite"() {
    const db = new (require("node:sqlite").DatabaseSync)(database, { allowExtension: true });
    load(db);
    return () => db.prepare(sql).get();
  },
  async "bun:sqlite"() {
    const db = new (require("bun:sqlite").Database)(database);
    load(db);
    return () => db.prepare(sql).get();
  },
  async sqlite3() {
    const db = new (require("sqlite3").Database)(database);
    await load(db);
    return () => promisify(db.get).call(db, sql);
  },
  async "sqlite3-unawaited"() {
    const db = new (require("sqlite3").Database)(database);
    load(db);
    await promisify(db.get).call(db, sql);
    return () => promisify(db.get).call(db, sql);
  },
  async "sqlite3-wrapped"() {
    const db = new (require("sqlite3").Database)(database);
    await load({ loadExtension: promisify(db.loadExtension).bind(db) });
    return () => promisify(db.get).call(db, sql);
  },
};

function showCopies() {
  const folders = fs.readdirSync(os.tmpdir()).map((name) => path.join(os.tmpdir(), name));
  console.log("copies:", ...folders.map((one) => (fs.statSync(one).mode & 0o777).toString(8)));
  return folders;
}

async function main() {
  const queries = [];
  for (const driver of [first, second, first, second]) {
    queries.push(await drivers[driver]());
  }
  const [folder] = showCopies();
  fs.rmSync(folder, { recursive: true }); // as the system does to old temporary files
  queries.push(...(await Promise.all([drivers[second](), drivers[second]()])));
  showCopies();
  for (const query of queries) {
    console.log(...Object.values(await query()));
  }
}

main();
