import { parser, UsageError } from 'zeroarg/core';
import { show } from './show.mjs';

const cli = parser((globals: { quiet?: boolean }) => ({
  move(to: 'left' | 'right', o: { /** @separator , */ steps: number[] }) {},
  place(points: { x: number }[]) {},
}));

try {
  console.log(show(cli.parse(process.argv.slice(2))));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.log(error.exitCode, error.message.split('\n')[0]);
}
