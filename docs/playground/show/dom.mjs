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

/**
 * All text reaches the page this way, and so never as HTML.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {(Node | string)[] | string} content
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 */
export function element(tag, content, properties) {
  const created = document.createElement(tag);
  Object.assign(created, properties);
  created.append(...[content].flat());
  return created;
}

/** @param {string} text */
export const paragraph = (text) => element("p", text);

/** @param {string} label @param {() => void} onclick */
export const button = (label, onclick) => element("button", label, { type: "button", onclick });

/** @param {string[]} names @param {(Node | string)[][]} rows */
export function table(names, rows) {
  /** @param {"th" | "td"} tag @param {(Node | string)[]} cells */
  const row = (tag, cells) =>
    element(
      "tr",
      cells.map((cell) => element(tag, [cell])),
    );
  const parts = [
    element("thead", [row("th", names)]),
    element(
      "tbody",
      rows.map((cells) => row("td", cells)),
    ),
  ];
  return element("div", [element("table", parts)], { className: "scroll" });
}

/** @param {Blob} blob @param {string} name */
export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", "", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** An error as the extension or SQLite words it, without the result code. @param {unknown} error */
export const messageOf = (error) =>
  String(error instanceof Error ? error.message : error).replace(
    /^SQLITE_\w+: sqlite3 result code \d+: /,
    "",
  );

/** A plain sentence, with the error behind it for whoever asks. @param {string} sentence @param {unknown} error */
export const explained = (sentence, error) => [
  sentence,
  element("details", [element("summary", "Details"), messageOf(error)]),
];
