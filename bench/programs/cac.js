import { cac } from 'cac';
import { greet } from './greet.js';

const cli = cac('greet');
cli
  .command('<name>', 'Greet someone')
  .option('--greeting <text>', 'How to greet', { default: 'Hello' })
  .option('-t, --times <n>', 'How many times', { default: 1 })
  .option('--shout', 'Use capitals')
  .action(greet);
cli.help().parse();
