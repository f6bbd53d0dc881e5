import zeroarg from 'zeroarg';
import { show } from './show.mjs';
const point = {
    '~standard': {
        version: 1,
        vendor: 'frozen',
        types: undefined,
        validate: (data) => ({ value: { x: Object(data).x * 2 } }),
    },
};
zeroarg(() => ({
    read: (o) => show(o),
    ready: (o = { wait: 5 }) => show(o),
}), {
    parse: {
        Duration: (word) => parseFloat(word) * 1000,
        maybe: (word) => (word === 'none' ? undefined : word),
        names: (word) => word.split('+'),
        point,
    },
}, { "version": 2, "name": "parsers", "programVersion": "1.0.0", "usage": "<command>", "commands": [{ "name": "read", "usage": "[options]", "options": { "params": [{ "name": "--config", "key": "config", "label": "--config <file>", "words": [{ "accepts": [{ "kind": "string" }], "expected": "text" }], "config": true, "path": "file", "spellings": ["--config"] }, { "name": "--wait", "key": "wait", "label": "--wait <duration>", "words": [{ "accepts": [{ "kind": "string", "parser": "Duration", "numeric": true }], "expected": "text" }], "limits": { "maximum": 60000 }, "spellings": ["--wait"], "notes": ["max: 60000"] }, { "name": "--maybe", "key": "maybe", "label": "--maybe <maybe>", "words": [{ "accepts": [{ "kind": "string", "parser": "maybe", "mayOmit": true }], "expected": "text" }], "spellings": ["--maybe"] }, { "name": "--names", "key": "names", "label": "--names <names>", "words": [{ "accepts": [{ "kind": "string", "parser": "names", "many": true }], "expected": "text" }], "collect": "array", "spellings": ["--names"], "notes": ["repeatable"] }, { "name": "--point", "key": "point", "label": "--point <point>", "words": [{ "accepts": [{ "kind": "string", "any": true, "parser": "point", "takesJson": true }], "expected": "JSON" }], "spellings": ["--point"] }] }, "keys": ["read"] }, { "name": "ready", "usage": "[options]", "options": { "params": [{ "name": "--wait", "key": "wait", "label": "--wait <duration>", "words": [{ "accepts": [{ "kind": "string", "parser": "Duration", "numeric": true }], "expected": "text" }], "default": [], "ready": "5", "spellings": ["--wait"], "notes": ["default: 5"] }, { "name": "--loud", "key": "loud", "label": "--loud", "words": [{ "accepts": [{ "kind": "boolean" }], "expected": "true or false" }], "flag": true, "spellings": ["--loud"], "negations": ["--no-loud"] }], "layout": { "key": "", "unmentioned": "absent", "variants": [[{ "key": "wait", "param": 0 }, { "key": "loud", "param": 1 }]] } }, "keys": ["ready"] }], "parsers": ["Duration", "maybe", "names", "point"] });
