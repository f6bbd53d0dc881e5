import zeroarg from 'zeroarg';
import { show } from './show.mjs';
import { Readable } from 'node:stream';
async function collect(items) {
    const all = [];
    for await (const item of items)
        all.push(item);
    return show(all);
}
const answers = process.env.ANSWERS?.split(' ').map((answer) => `${answer}\n`);
const stdin = answers && Object.assign(Readable.from(answers), { isTTY: true });
zeroarg(() => ({
    text: (text) => show(text),
    bytes: (data) => show([...data], data instanceof Uint8Array),
    buffer: (data) => show(data),
    stream: (data) => collect(data),
    lines: (lines) => collect(lines),
    login: (o) => show(o),
}), { stdin, stderr: process.stderr }, { "version": 2, "name": "input", "programVersion": "1.0.0", "usage": "<command>", "commands": [{ "name": "text", "usage": "<text>", "positionals": [{ "name": "<text>", "key": "text", "label": "<text>", "words": [{ "accepts": [{ "kind": "string" }], "expected": "text" }], "required": true, "stdin": true, "notes": ["reads stdin for '-', or where it is piped"] }], "keys": ["text"] }, { "name": "bytes", "usage": "<data>", "positionals": [{ "name": "<data>", "key": "data", "label": "<data>", "words": [{ "accepts": [{ "kind": "string", "input": "bytes" }], "expected": "a path, or '-' for stdin" }], "required": true, "path": "file", "notes": ["file", "reads stdin for '-'"] }], "keys": ["bytes"] }, { "name": "buffer", "usage": "<data>", "positionals": [{ "name": "<data>", "key": "data", "label": "<data>", "words": [{ "accepts": [{ "kind": "string", "input": "buffer" }], "expected": "a path, or '-' for stdin" }], "required": true, "path": "file", "notes": ["file", "reads stdin for '-'"] }], "keys": ["buffer"] }, { "name": "stream", "usage": "<data>", "positionals": [{ "name": "<data>", "key": "data", "label": "<data>", "words": [{ "accepts": [{ "kind": "string", "input": "stream" }], "expected": "a path, or '-' for stdin" }], "required": true, "path": "file", "notes": ["file", "reads stdin for '-'"] }], "keys": ["stream"] }, { "name": "lines", "usage": "<lines>", "positionals": [{ "name": "<lines>", "key": "lines", "label": "<lines>", "words": [{ "accepts": [{ "kind": "string", "input": "lines" }], "expected": "a path, or '-' for stdin" }], "required": true, "path": "file", "stdin": true, "notes": ["file", "reads stdin for '-', or where it is piped"] }], "keys": ["lines"] }, { "name": "login", "usage": "--user <string> --port <number>", "options": { "params": [{ "name": "--user", "key": "user", "label": "--user <string>", "words": [{ "accepts": [{ "kind": "string" }], "expected": "text" }], "required": true, "prompt": true, "spellings": ["--user"], "notes": ["asked for if missing", "required"] }, { "name": "--port", "key": "port", "label": "--port <number>", "words": [{ "accepts": [{ "kind": "number" }], "expected": "a number" }], "required": true, "prompt": "Which port?", "spellings": ["--port"], "notes": ["asked for if missing", "required"] }] }, "keys": ["login"] }] });
