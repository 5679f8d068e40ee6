// The library that is picked on another machine:  node pretend.cjs PLATFORM ARCH [LOADER]
"use strict";

const fs = require("node:fs");
const { getLoadablePath } = require("sqlite-mssd");

const [platform, arch, loader] = process.argv.slice(2);
Object.defineProperties(process, { platform: { value: platform }, arch: { value: arch } });
if (loader) {
  fs.readFileSync = () => `7f0000000000-7f0000014000 r--p 00000000 00:2b 1 ${loader}\n`;
}
console.log(getLoadablePath());
