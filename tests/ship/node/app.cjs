// node app.cjs DATABASE SQL
"use strict";

const Database = require("better-sqlite3");
const mssd = require("sqlite-mssd");

const db = new Database(process.argv[2]);
mssd.load(db);
console.log(db.prepare(process.argv[3]).pluck().get());
