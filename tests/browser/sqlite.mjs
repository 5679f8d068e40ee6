// The versions of @sqlite.org/sqlite-wasm that the tests use, as `make test-browser` fetches them.
const root = new URL("../../", import.meta.url);
const packages = new URL("build/browser-tests/node_modules/", root);

const FOR_NODE = {
  // Before 3.49 the package has this file but does not export it.
  oldest: new URL("sqlite-oldest/sqlite-wasm/jswasm/sqlite3-node.mjs", packages),
  newest: new URL(
    "build/browser-libraries/node_modules/@sqlite.org/sqlite-wasm/dist/node.mjs",
    root,
  ),
};

export async function startSqlite(version) {
  // SQLite logs a warning for each statement that fails.
  globalThis.sqlite3ApiConfig = { warn() {} };
  const { default: sqlite3InitModule } = await import(FOR_NODE[version]);
  return sqlite3InitModule();
}
