// yargs-parser ships no type declarations, so this declares the functions that we call.
declare module 'yargs-parser/browser' {
  export interface Hints {
    alias?: object;
    array?: string[];
    coerce?: Record<string, (value: unknown) => unknown>;
    configObjects?: object[];
    configuration?: object;
    default?: object;
    narg?: Record<string, number>;
    string?: string[];
  }

  export interface Detailed {
    argv: Record<string, unknown> & { _: unknown[] };
    /** Maps each name to all of its aliases. */
    aliases: Record<string, string[] | undefined>;
    error: unknown;
  }

  const parser: {
    detailed(words: string[], hints: Hints): Detailed;
    camelCase(text: string): string;
    looksLikeNumber(text: string): boolean;
  };
  export default parser;
}
