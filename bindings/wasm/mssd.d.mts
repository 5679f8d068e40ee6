/** What the default export of `@sqlite.org/sqlite-wasm` resolves to. */
export interface Sqlite3 {
  version: { libVersion: string; libVersionNumber: number };
  wasm: object;
}

/**
 * Adds the extension's functions to every database that `sqlite3` opens from now on.
 *
 * @param source The address of `mssd.wasm`, or its bytes. By default it is read from beside this
 *   module.
 */
export function load(
  sqlite3: Sqlite3,
  source?: URL | string | ArrayBuffer | Uint8Array,
): Promise<void>;
