import { parser, UsageError } from 'zeroarg/core';
import { show } from './show.mjs';
const cli = parser((globals) => ({
    move(to, o) { },
    place(points) { },
}), void 0, { "version": 2, "name": "core", "programVersion": "1.0.0", "usage": "[options] <command>", "commands": [{ "name": "move", "usage": "[options] <to>", "positionals": [{ "name": "<to>", "key": "to", "label": "<to>", "words": [{ "accepts": [{ "kind": "choice", "values": ["left", "right"] }], "expected": "one of left, right" }], "required": true, "notes": ["choices: left, right"] }], "options": { "params": [{ "name": "--steps", "key": "steps", "label": "--steps <number>", "words": [{ "accepts": [{ "kind": "number" }], "expected": "a number" }], "collect": "array", "separator": ",", "default": [], "spellings": ["--steps"], "notes": ["repeatable", "separated by ','"] }] }, "keys": ["move"] }, { "name": "place", "usage": "[options] <points>", "positionals": [{ "name": "<points>", "key": "points", "label": "<points>", "words": [{ "accepts": [{ "kind": "json" }], "expected": "JSON: one word, @FILE, or - for stdin", "json": [{ "expected": "an array", "forms": [{ "kind": "array", "item": 1 }] }, { "expected": "an object", "forms": [{ "kind": "object", "properties": [{ "key": "x", "type": 2, "required": true }] }] }, { "expected": "a number", "scalar": { "accepts": [{ "kind": "number" }], "expected": "a number" } }] }], "required": true, "notes": ["json", "shape: [{\"x\": number}, ...]"] }], "keys": ["place"] }], "globals": { "params": [{ "name": "--quiet", "key": "quiet", "label": "--quiet", "words": [{ "accepts": [{ "kind": "boolean" }], "expected": "true or false" }], "flag": true, "spellings": ["--quiet"], "negations": ["--no-quiet"] }] } });
try {
    console.log(show(cli.parse(process.argv.slice(2))));
}
catch (error) {
    if (!(error instanceof UsageError))
        throw error;
    console.log(error.exitCode, error.message.split('\n')[0]);
}
