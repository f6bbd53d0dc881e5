import { program } from 'commander';
import { greet } from './greet.js';

program
  .description('Greet someone')
  .argument('<name>', 'Who to greet')
  .option('--greeting <text>', 'How to greet', 'Hello')
  .option('-t, --times <n>', 'How many times', Number, 1)
  .option('--shout', 'Use capitals')
  .action(greet)
  .parse();
