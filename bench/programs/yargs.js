import yargs from 'yargs';
import { greet } from './greet.js';

const options = {
  greeting: { type: 'string', describe: 'How to greet', default: 'Hello' },
  times: { type: 'number', alias: 't', describe: 'How many times', default: 1 },
  shout: { type: 'boolean', describe: 'Use capitals' },
};
yargs(process.argv.slice(2))
  .command('$0 <name>', 'Greet someone', options, (args) => greet(args.name, args))
  .parse();
