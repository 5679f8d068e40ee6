// load() in Node, in a page and in a worker, on the oldest and the newest SQLite.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { BUILD, ROOT, launch, serve } from "./browser.mjs";
import { startSqlite } from "./sqlite.mjs";

const { load } = await import(pathToFileURL(`${BUILD}/wasm/mssd.mjs`));
const QUERY = "SELECT mssd_by(column1, column2) FROM (VALUES (4, 2), (1, 1), (8, 3))";
const ANSWER = (3 ** 2 + 4 ** 2) / 2;
const ask = (sqlite3) => new sqlite3.oo1.DB().selectValue(QUERY);

test("two copies of SQLite in one process each get the functions", async () => {
  const copies = [await startSqlite("oldest"), await startSqlite("newest")];
  assert.deepEqual(
    copies.map((copy) => copy.version.libVersion),
    ["3.44.2", "3.55.0"],
  );
  await Promise.all(copies.map((copy) => load(copy)));
  assert.deepEqual(copies.map(ask), [ANSWER, ANSWER]);
});

test("a database that was open before does not get them", async () => {
  const sqlite3 = await startSqlite("newest");
  const early = new sqlite3.oo1.DB();
  await load(sqlite3);
  assert.throws(() => early.selectValue(QUERY), /no such function/);
});

test("loading again links nothing more, and undoes sqlite3_reset_auto_extension", async () => {
  const sqlite3 = await startSqlite("newest");
  await load(sqlite3);
  const slots = sqlite3.wasm.functionTable().length;
  sqlite3.capi.sqlite3_reset_auto_extension();
  await load(sqlite3);
  assert.equal(sqlite3.wasm.functionTable().length, slots);
  assert.equal(ask(sqlite3), ANSWER);
});

test("the module works in used memory, and after the memory has grown", async () => {
  const sqlite3 = await startSqlite("newest");
  const { wasm } = sqlite3;
  const used = wasm.alloc(1 << 20);
  wasm.heap8u().fill(0xff, used, used + (1 << 20));
  wasm.dealloc(used);
  await load(sqlite3, readFileSync(`${BUILD}/wasm/mssd.wasm`));
  wasm.alloc(wasm.memory.buffer.byteLength);
  assert.equal(ask(sqlite3), ANSWER);
});

test("each mistake has its own error, and a later load succeeds", async () => {
  const sqlite3 = await startSqlite("newest");
  await assert.rejects(load(startSqlite), /takes the result of `await sqlite3InitModule\(\)`/);
  await assert.rejects(
    load(sqlite3, pathToFileURL("none.wasm")),
    /cannot read file:.*none\.wasm.*make wasm/,
  );
  await assert.rejects(load(sqlite3, Buffer.from("<html>")), /cannot read these bytes/);
  const exports = { ...sqlite3.wasm.exports, sqlite3_create_window_function: undefined };
  await assert.rejects(
    load({ ...sqlite3, wasm: { ...sqlite3.wasm, exports } }),
    /cannot use this build of SQLite 3.55.0: it does not export sqlite3_create_window_function/,
  );
  await load(sqlite3);
  assert.equal(ask(sqlite3), ANSWER);
});

const browser = await launch();
const server = await serve({
  "/mssd/": `${BUILD}/wasm`,
  "/too-old/": `${ROOT}build/browser-tests/node_modules/sqlite-too-old/sqlite-wasm/jswasm`,
  "/oldest/": `${ROOT}build/browser-tests/node_modules/sqlite-oldest/sqlite-wasm/jswasm`,
  "/newest/": `${ROOT}build/browser-libraries/node_modules/@sqlite.org/sqlite-wasm/dist`,
  "/": `${ROOT}tests/browser`,
});
after(() => browser.close().then(server.close));

/** Runs as it is, with no bundler, in a page or a worker. */
async function use({ origin, sqlite, query }) {
  const { default: sqlite3InitModule } = await import(origin + sqlite);
  const { load } = await import(`${origin}/mssd/mssd.mjs`);
  const sqlite3 = await sqlite3InitModule();
  await load(sqlite3);
  return new sqlite3.oo1.DB().selectValue(query);
}

async function useIn(place, sqlite) {
  const page = await browser.newPage();
  await page.goto(`${server.origin}/tools.json`);
  const [scope] =
    place === "page"
      ? [page]
      : await Promise.all([
          page.waitForEvent("worker"),
          page.evaluate(
            () =>
              void (globalThis.kept = new Worker(URL.createObjectURL(new Blob()), {
                type: "classic",
              })),
          ),
        ]);
  return scope
    .evaluate(use, { origin: server.origin, sqlite, query: QUERY })
    .finally(() => page.close());
}

for (const place of ["page", "worker"]) {
  for (const sqlite of ["/oldest/sqlite3.mjs", "/newest/index.mjs"]) {
    test(`${sqlite} in a ${place}`, async () => assert.equal(await useIn(place, sqlite), ANSWER));
  }
}

test("an older SQLite is refused", () =>
  assert.rejects(
    useIn("page", "/too-old/sqlite3.mjs"),
    /needs .*sqlite-wasm 3.44 or later, and this is 3.43.2/,
  ));

test("a progress handler stops a function that is running", async () => {
  const points = JSON.stringify(Array.from({ length: 30 }, (_, i) => 0.95 + i / 1e9));
  const slow = `SELECT sum(diffvar_ratio_pdf(value, 1000, 9)) FROM json_each('${points}')`;
  for (const version of ["oldest", "newest"]) {
    const sqlite3 = await startSqlite(version);
    await load(sqlite3);
    const db = new sqlite3.oo1.DB();
    // The query has too few instructions of its own to reach the handler.
    sqlite3.capi.sqlite3_progress_handler(db, 10000, () => 1, 0);
    assert.throws(() => db.selectValue(slow), /interrupted/);
  }
});
