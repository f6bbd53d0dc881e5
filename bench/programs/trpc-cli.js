import { createCli } from 'trpc-cli';
import { greet } from './greet.js';

// It reads its types from source text at run time, so a bundle has to carry that text.
const source = `/** Greet someone */
export default function greet(
  /** Who to greet */ name: string,
  options: {
    /** How to greet */ greeting?: string;
    /** How many times */ times?: number;
    /** Use capitals */ shout?: boolean;
  },
) {}`;
createCli({ source, exports: { default: greet } }).run();
