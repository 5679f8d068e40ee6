// Finds the library, and copies it for a process that has more than one SQLite.
"use strict";

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const PACKAGE = path.join(__dirname, "..", "..");

function usesMusl() {
  try {
    return fs.readFileSync("/proc/self/maps", "latin1").includes("/ld-musl-");
  } catch {
    return false;
  }
}

/** The name that `make release` has for this platform. */
function platform() {
  /** @type {Record<string, string>} */
  const systems = { darwin: "macos", linux: usesMusl() ? "musl" : "linux", win32: "windows" };
  return `${systems[process.platform] ?? process.platform}-${process.arch}`;
}

/** @type {string | undefined} */
let library;

/** The library that make has built here, or else the one that came in the release's tarball. */
function getLoadablePath() {
  library ??= [path.join(PACKAGE, "build"), path.join(__dirname, platform())]
    .flatMap((folder) => ["so", "dylib", "dll"].map((end) => path.join(folder, `mssd.${end}`)))
    .find((file) => fs.existsSync(file));
  if (!library) {
    throw new Error(
      `sqlite-mssd has not been compiled for ${platform()}, perhaps because install scripts are ` +
        `turned off. Run \`make\` in ${PACKAGE}`,
    );
  }
  return library;
}

/** @type {string[]} */
const copies = [];

/**
 * In a process that runs for weeks the system may clear a copy away, and anyone can take its name.
 * @param {string} copy
 */
function isStillOurs(copy) {
  const folder = fs.lstatSync(path.dirname(copy), { throwIfNoEntry: false });
  return folder?.isDirectory() && folder.uid === (process.geteuid?.() ?? 0) && fs.existsSync(copy);
}

function removeCopies() {
  for (const copy of copies.filter(isStillOurs)) {
    try {
      fs.rmSync(path.dirname(copy), { recursive: true });
    } catch {
      // Windows keeps a library that is in use.
    }
  }
}

/**
 * The library itself for 0, and from 1 on a copy, in a folder that only this user can open.
 * @param {number} number
 */
function numberedLibrary(number) {
  const original = getLoadablePath();
  if (number === 0) {
    return original;
  }
  if (!copies[number] || !isStillOurs(copies[number])) {
    if (copies.length === 0) {
      process.once("exit", removeCopies);
    }
    // The file keeps its name, from which SQLite derives the entry point.
    const folder = fs.mkdtempSync(path.resolve(os.tmpdir(), "sqlite-mssd-"));
    copies[number] = path.join(folder, path.basename(original));
    fs.copyFileSync(original, copies[number]);
  }
  return copies[number];
}

module.exports = { getLoadablePath, numberedLibrary };
