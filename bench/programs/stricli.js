import { buildApplication, buildCommand, numberParser, run } from '@stricli/core';
import { greet } from './greet.js';

const command = buildCommand({
  func: (flags, name) => greet(name, flags),
  parameters: {
    positional: { kind: 'tuple', parameters: [{ brief: 'Who to greet', parse: String }] },
    flags: {
      greeting: { kind: 'parsed', parse: String, brief: 'How to greet', default: 'Hello' },
      times: { kind: 'parsed', parse: numberParser, brief: 'How many times', default: '1' },
      shout: { kind: 'boolean', brief: 'Use capitals' },
    },
    aliases: { t: 'times' },
  },
  docs: { brief: 'Greet someone' },
});
run(buildApplication(command, { name: 'greet' }), process.argv.slice(2), { process });
