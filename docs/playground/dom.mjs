/**
 * The element that a selector names.
 * @template {Element} T
 * @param {string} selector @param {new () => T} type @param {ParentNode} [parent]
 */
export function find(selector, type, parent = document) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) {
    throw new TypeError(`${selector} is no ${type.name}`);
  }
  return found;
}

/** All text reaches the page this way, and so never as HTML. @param {string} tag @param {string} text */
export const element = (tag, text) =>
  Object.assign(document.createElement(tag), { textContent: text });

/** An error as the extension or SQLite words it, without the result code. @param {unknown} error */
export const messageOf = (error) =>
  String(error instanceof Error ? error.message : error).replace(
    /^SQLITE_\w+: sqlite3 result code \d+: /,
    "",
  );
