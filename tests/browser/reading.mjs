// The playground's reading and choosing, without a browser.
import { readFileSync } from "node:fs";
import { register } from "node:module";
import { load } from "../../bindings/wasm/mssd.mjs";
import { BUILD, ROOT } from "./browser.mjs";
import { startSqlite } from "./sqlite.mjs";

// Its libraries are under build/, where Node would not look for them.
const libraries = new URL("../../build/browser-libraries/", import.meta.url);
const hook = `export const resolve = (name, context, next) =>
  next(name, /^(papaparse|read-excel-file)/.test(name) ? { parentURL: "${libraries}" } : context);`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);
const source = (path) => import(`${ROOT}docs/playground/${path}.mjs`);
const { Cells } = await source("cells");
const { readFile } = await source("read/file");
const { holdsSeries, makePlan } = await source("choose/plan");
const { views } = await source("query/queries");

export const sqlite3 = await startSqlite("newest");
await load(sqlite3, readFileSync(`${BUILD}/wasm/mssd.wasm`));

/** What the page makes of a file. `rows` are those of the open series, as [time, value]. */
export async function read(content, choices = {}) {
  const cells = new Cells(new sqlite3.oo1.DB());
  const file = content instanceof File ? content : new File([content], "test.csv");
  try {
    const table = await readFile(file, choices, {
      sqlite3,
      cells,
      progress() {},
      passes: holdsSeries,
    });
    const plan = makePlan(table, cells, choices);
    const controls = [...plan.controls, ...table.controls];
    const sql = plan.sql.x && views(plan.sql);
    return {
      ...plan,
      sql,
      shell: table.shell,
      chosen: Object.fromEntries(controls.map(({ key, chosen }) => [key, chosen])),
      asked: controls.filter(({ question }) => question).map(({ key }) => key),
      said: [...table.remarks, ...plan.remarks].map(({ text }) => text).join(" "),
      rows: sql && cells.db.exec(sql).selectArrays("SELECT mssd_time(t), x FROM series"),
    };
  } finally {
    cells.db.close();
  }
}
