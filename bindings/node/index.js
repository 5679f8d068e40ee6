"use strict";

const fs = require("node:fs");
const path = require("node:path");

// Where the package's install script has built the library.
const BUILD = path.join(__dirname, "..", "..", "build");

/** @type {typeof import("./index.js").getLoadablePath} */
function getLoadablePath() {
  const library = ["mssd.so", "mssd.dylib", "mssd.dll"]
    .map((name) => path.join(BUILD, name))
    .find((file) => fs.existsSync(file));
  if (!library) {
    throw new Error(
      "sqlite-mssd has not been compiled, perhaps because install scripts are turned off. " +
        `Run \`make\` in ${path.dirname(BUILD)}`,
    );
  }
  return library;
}

/** @type {typeof import("./index.js").load} */
function load(db) {
  db.loadExtension(getLoadablePath());
}

// Node reads the names for `import` from this statement, so it must stay a plain list.
module.exports = { getLoadablePath, load };
