// The package ships no declarations. This is the part that we call.
declare module 'yargs-parser/browser' {
  export interface Hints {
    narg: Record<string, number>;
    array: string[];
    boolean: string[];
    configuration: Record<string, boolean>;
  }
  export default function parse(words: string[], hints: Hints): Record<string, unknown>;
}
