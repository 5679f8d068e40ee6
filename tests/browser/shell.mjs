// As much of the sqlite3 shell as tests/harness.py uses, on @sqlite.org/sqlite-wasm:
//   node shell.mjs oldest|newest < script
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { startSqlite } from "./sqlite.mjs";

const sqlite3 = await startSqlite(process.argv[2]);
const { capi } = sqlite3;
const printed = [];
let db = new sqlite3.oo1.DB();
let mode = "list";

function quoted(statement, column) {
  switch (capi.sqlite3_column_type(statement, column)) {
    case capi.SQLITE_NULL:
      return "NULL";
    case capi.SQLITE_FLOAT: {
      const value = statement.get(column);
      return Number.isFinite(value) ? value.toExponential() : String(value);
    }
    case capi.SQLITE_TEXT:
      return `'${statement.get(column).replaceAll("'", "''")}'`;
    case capi.SQLITE_BLOB:
      return `X'${Buffer.from(statement.get(column)).toString("hex")}'`;
    default:
      return String(statement.get(column));
  }
}

function printRow(statement) {
  const cells = Array.from({ length: statement.columnCount }, (_, column) =>
    mode === "quote" ? quoted(statement, column) : capi.sqlite3_column_text(statement, column),
  );
  printed.push(cells.join(mode === "quote" ? "," : "|"));
}

// The shell has generate_series(first, last) and the library does not.
const withoutSeries = (sql) =>
  sql.replace(
    /\bgenerate_series\(([^(),]+),([^(),]+)\)/g,
    "(WITH RECURSIVE s(value) AS (SELECT $1 UNION ALL SELECT value + 1 FROM s WHERE value < $2) " +
      "SELECT value FROM s)",
  );

const commands = {
  // The functions go to databases that are opened later, and the harness loads before all else.
  async load(path) {
    const { load } = await import(pathToFileURL(`${path}.mjs`));
    await load(sqlite3);
    db.close();
    db = new sqlite3.oo1.DB();
  },
  mode: (name) => (mode = name),
  headers() {},
  print: (...words) => printed.push(words.join(" ")),
  read: (path) => run(readFileSync(path, "utf8")),
  // Only .import --csv --skip N FILE TABLE, of a file without quotes into a table that exists.
  import(...words) {
    const [skip, path, table] = words.slice(-3);
    for (const line of readFileSync(path, "utf8").trimEnd().split("\n").slice(Number(skip))) {
      const bind = line.split(",");
      db.exec({ sql: `INSERT INTO ${table} VALUES (${bind.map(() => "?")})`, bind });
    }
  },
};

async function run(script) {
  let sql = "";
  for (const line of script.split("\n")) {
    if (!sql && line.startsWith(".")) {
      const [name, ...words] = line.slice(1).split(" ");
      await commands[name](...words);
    } else if (sql || !/^\s*(--|$)/.test(line)) {
      sql += `${line}\n`;
      if (line.includes(";") && capi.sqlite3_complete(sql)) {
        try {
          db.exec({ sql: withoutSeries(sql), rowMode: "stmt", callback: printRow });
        } catch (error) {
          if (!(error instanceof sqlite3.SQLite3Error)) {
            throw error;
          }
          printed.push(`Error: ${error.message.replace(/^.*?result code \d+: /, "")}`);
        }
        sql = "";
      }
    }
  }
}

await run(readFileSync(0, "utf8"));
process.stdout.write(printed.map((line) => `${line}\n`).join(""));
