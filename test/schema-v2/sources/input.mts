import zeroarg from 'zeroarg';
import { show } from './show.mjs';

import { Readable } from 'node:stream';

async function collect(items: AsyncIterable<unknown>) {
  const all: unknown[] = [];
  for await (const item of items) all.push(item);
  return show(all);
}

interface Login {
  /** @prompt */
  user: string;
  /** @prompt Which port? */
  port: number;
}

// With ANSWERS set, stdin passes for a terminal on which those lines are typed.
const answers = process.env.ANSWERS?.split(' ').map((answer) => `${answer}\n`);
const stdin = answers && Object.assign(Readable.from(answers), { isTTY: true });

zeroarg(() => ({
  text: (/** @stdin */ text: string) => show(text),
  bytes: (data: Uint8Array) => show([...data], data instanceof Uint8Array),
  buffer: (data: Buffer) => show(data),
  stream: (data: Readable) => collect(data),
  lines: (/** @stdin */ lines: AsyncIterable<string>) => collect(lines),
  login: (o: Login) => show(o),
}), { stdin, stderr: process.stderr });
