// node app.mjs DATABASE SQL
import Database from "better-sqlite3";
import { getLoadablePath } from "sqlite-mssd";

const db = new Database(process.argv[2]);
db.loadExtension(getLoadablePath());
console.log(db.prepare(process.argv[3]).pluck().get());
