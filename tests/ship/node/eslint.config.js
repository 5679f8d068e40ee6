"use strict";

const { configs } = require("@eslint/js");

module.exports = [
  configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  // tsc finds undefined names, and knows Node's globals.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error", strict: "error" } },
];
