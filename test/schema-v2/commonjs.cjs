"use strict";
Object.defineProperty(exports, "__esModule", { value: true });
const zeroarg = require("zeroarg");
zeroarg(() => (numbers) => numbers.join(' + '), void 0, { "version": 2, "name": "commonjs", "programVersion": "1.0.0", "usage": "[numbers]...", "positionals": [{ "name": "<numbers>", "key": "numbers", "label": "[numbers]...", "words": [{ "accepts": [{ "kind": "number" }], "expected": "a number" }], "collect": "array", "separator": ",", "default": [], "notes": ["number", "separated by ','"] }] });
