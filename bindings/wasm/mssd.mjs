// Links mssd.wasm into a running @sqlite.org/sqlite-wasm, as dlopen() would. The conventions are in
// https://github.com/WebAssembly/tool-conventions/blob/main/DynamicLinking.md

const OLDEST_SQLITE = 3044000;
const STACK_BYTES = 256 * 1024;
const STACK_ALIGNMENT = 16;

/**
 * @typedef {object} Host The parts of `sqlite3.wasm` that are used here.
 * @property {WebAssembly.Memory} memory
 * @property {Record<string, Function>} exports
 * @property {() => WebAssembly.Table} functionTable
 * @property {(bytes: number) => number} alloc
 */

/** Where each host's function table has the entry point. @type {WeakMap<Host, number>} */
const entryPoints = new WeakMap();

/** @type {typeof import("./mssd.d.mts").load} */
export async function load(sqlite3, source = new URL("mssd.wasm", import.meta.url)) {
  if (!sqlite3?.version || !sqlite3.wasm) {
    throw new TypeError("sqlite-mssd: load() takes the result of `await sqlite3InitModule()`");
  }
  const host = /** @type {Host} */ (sqlite3.wasm);
  const { libVersion, libVersionNumber } = sqlite3.version;
  if (libVersionNumber < OLDEST_SQLITE) {
    throw new Error(
      `sqlite-mssd needs @sqlite.org/sqlite-wasm 3.44 or later, and this is ${libVersion}`,
    );
  }
  let entryPoint = entryPoints.get(host);
  if (entryPoint === undefined) {
    const module = await compile(source);
    entryPoint = await link(module, host).catch((cause) => {
      throw new Error(
        `sqlite-mssd cannot use this build of SQLite ${libVersion}: ${cause.message}`,
        {
          cause,
        },
      );
    });
    entryPoints.set(host, entryPoint);
  }
  if (host.exports.sqlite3_auto_extension(entryPoint) !== 0) {
    throw new Error("sqlite-mssd: SQLite is out of memory");
  }
}

/** @param {URL | string | ArrayBuffer | Uint8Array} source */
async function compile(source) {
  const isAddress = typeof source === "string" || source instanceof URL;
  try {
    return await WebAssembly.compile(new Uint8Array(isAddress ? await read(source) : source));
  } catch (cause) {
    throw new Error(
      `sqlite-mssd cannot read ${isAddress ? source : "these bytes"} (${cause}). A release has ` +
        "mssd.wasm, and `make wasm` builds it; give load() its URL or bytes as a second argument",
      { cause },
    );
  }
}

/** @param {URL | string} address */
async function read(address) {
  // Node cannot fetch a file. An import of node:fs would trouble every bundler.
  const fs = globalThis.process?.getBuiltinModule?.("node:fs/promises");
  if (fs && String(address).startsWith("file:")) {
    return fs.readFile(new URL(address));
  }
  const response = await fetch(address);
  if (!response.ok) {
    throw new Error(`status ${response.status}`);
  }
  return response.arrayBuffer();
}

/**
 * Gives the module a place in SQLite's memory and function table, for as long as SQLite lives.
 * @param {WebAssembly.Module} module
 * @param {Host} host
 * @returns {Promise<number>} a C pointer to the entry point
 */
async function link(module, host) {
  const table = host.functionTable();
  /** @param {unknown} target */
  const pointerTo = (target) => {
    const index = table.grow(1);
    table.set(index, target);
    return index;
  };
  /** @param {number} value */
  const variable = (value) => new WebAssembly.Global({ value: "i32", mutable: true }, value);

  /** @type {Record<string, WebAssembly.ModuleImports>} */
  const imports = { env: {}, "GOT.func": {} };
  for (const { module: from, name, kind } of WebAssembly.Module.imports(module)) {
    if (kind === "function" || from === "GOT.func") {
      // Older builds spell their own helpers with one underscore.
      const target = host.exports[name] ?? host.exports[name.replace("__wasm_", "_wasm_")];
      if (!target) {
        throw new Error(`it does not export ${name}`);
      }
      imports[from][name] = kind === "function" ? target : variable(pointerTo(target));
    }
  }

  const { dataBytes, dataAlignment, tableSlots } = readNeeds(module);
  const data = allocate(host, dataBytes, dataAlignment);
  Object.assign(imports.env, {
    memory: host.memory,
    __memory_base: data,
    __stack_pointer: variable(allocate(host, STACK_BYTES, STACK_ALIGNMENT) + STACK_BYTES),
    __indirect_function_table: table,
    __table_base: table.grow(tableSlots),
  });
  const { exports } = await WebAssembly.instantiate(module, imports);
  // Older linkers run this by themselves, and do not export it.
  /** @type {Function | undefined} */ (exports.__wasm_apply_data_relocs)?.();
  return pointerTo(exports.sqlite3_mssd_init);
}

/**
 * Zeroed memory, as C's static data must be.
 * @param {Host} host
 * @param {number} bytes
 * @param {number} alignment
 */
function allocate(host, bytes, alignment) {
  const start = Math.ceil(host.alloc(bytes + alignment) / alignment) * alignment;
  new Uint8Array(host.memory.buffer, start, bytes).fill(0);
  return start;
}

/**
 * The module's first section is a list of LEB128 numbers that says how much room it takes.
 * @param {WebAssembly.Module} module
 */
function readNeeds(module) {
  const numbers = [];
  let [number, scale] = [0, 1];
  for (const byte of new Uint8Array(WebAssembly.Module.customSections(module, "dylink.0")[0])) {
    number += (byte & 0x7f) * scale;
    scale *= 0x80;
    if (byte < 0x80) {
      numbers.push(number);
      [number, scale] = [0, 1];
    }
  }
  const [dataBytes, log2Alignment, tableSlots] = numbers.slice(2); // after a type and a length
  return { dataBytes, dataAlignment: 2 ** log2Alignment, tableSlots };
}
