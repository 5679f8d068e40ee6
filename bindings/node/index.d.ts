/** A connection that can load an extension, such as a `Database` of better-sqlite3. */
export interface Connection {
  loadExtension(path: string): unknown;
}

/** The absolute path of the compiled extension. Throws if it has not been compiled. */
export function getLoadablePath(): string;

/** Adds the extension's functions to a connection. */
export function load(db: Connection): void;
