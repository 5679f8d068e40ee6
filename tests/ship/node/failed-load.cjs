// How a failure reaches a user of the sqlite3 driver:  node failed-load.cjs
"use strict";

const { Database } = require("sqlite3");
const { load } = require("sqlite-mssd");

const db = new Database(":memory:");
db.close(async () => {
  await load(db).catch((error) => console.log("caught", error.code));
  db.on("error", (error) => console.log("heard", error.code));
  load(db);
});
