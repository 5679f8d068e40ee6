// node wasm.mjs DATABASE SQL
import { readFileSync } from "node:fs";
import sqlite3InitModule from "@sqlite.org/sqlite-wasm";
import { load } from "sqlite-mssd/wasm";

const sqlite3 = await sqlite3InitModule();
await load(sqlite3);
sqlite3.capi.sqlite3_js_posix_create_file("copy.db", new Uint8Array(readFileSync(process.argv[2])));
console.log(new sqlite3.oo1.DB("copy.db").selectValue(process.argv[3]));
