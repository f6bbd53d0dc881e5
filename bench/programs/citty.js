import { defineCommand, runMain } from 'citty';
import { greet } from './greet.js';

runMain(
  defineCommand({
    meta: { name: 'greet', description: 'Greet someone' },
    args: {
      name: { type: 'positional', description: 'Who to greet' },
      greeting: { type: 'string', description: 'How to greet', default: 'Hello' },
      times: { type: 'string', alias: 't', description: 'How many times', default: '1' },
      shout: { type: 'boolean', description: 'Use capitals' },
    },
    run: ({ args }) => greet(args.name, args),
  }),
);
