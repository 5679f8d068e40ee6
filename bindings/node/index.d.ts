/** A connection that can load an extension: of better-sqlite3, sqlite3, node:sqlite, bun:sqlite... */
export interface Connection {
  loadExtension(path: string): unknown;
}

/** A connection that loads in the background: of the sqlite3 driver, or one that gives promises. */
export type AsyncConnection =
  | (Connection & { parallelize(): unknown })
  | { loadExtension(path: string): Promise<unknown> };

/** The absolute path of the compiled extension. Throws if there is none for this platform. */
export function getLoadablePath(): string;

/** Adds the extension's functions to a connection. A process may use it with several drivers. */
export function load(db: AsyncConnection): Promise<void>;
export function load(db: Connection): void;
