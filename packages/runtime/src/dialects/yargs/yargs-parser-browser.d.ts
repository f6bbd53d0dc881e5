// The package ships no declarations. This is the part that we call.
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
    /** Each name's other names. */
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
