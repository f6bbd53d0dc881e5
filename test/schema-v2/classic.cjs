"use strict";
var zeroarg = require('zeroarg');
zeroarg(function () {
    return function (numbers) {
        console.log(numbers.reduce((total, each) => total + each, 0));
    };
}, void 0, { "version": 1, "name": "classic", "programVersion": "1.0.0", "about": "Total some numbers", "usage": "[numbers]...", "positionals": [{ "name": "<numbers>", "key": "numbers", "label": "[numbers]...", "words": [{ "accepts": [{ "kind": "number" }], "expected": "a number" }], "collect": "array", "default": [], "notes": ["number"] }], "classic": true });
