// The `zeroarg` command, which is itself written with zeroarg. The doc comments below are its help,
// and docs/command.md is generated from them.
import { zeroarg } from '@zeroarg/runtime';

/** Set by the build, from the package that users install. */
declare const ZEROARG_VERSION: string;

interface SourceOptions {
  /** Use this tsconfig for all files, instead of the nearest one @file */
  tsconfig?: string;
  /** Treat all JavaScript files as Flow, even without the pragma */
  flow?: boolean;
}

interface BuildOptions extends SourceOptions {
  /** The output file: CommonJS if it ends in .cjs, otherwise an ES module @alias o @file */
  output: string;
  /** Minify the output */
  minify?: boolean;
  /** Write a source map next to the output */
  sourcemap?: boolean;
  /** Rebuild when a source file changes @alias w */
  watch?: boolean;
  /** Leave a package out of the bundle */
  external?: string[];
}

interface TscOptions {
  /** Print TypeScript's version */
  version?: boolean;
}

interface DescribeOptions extends SourceOptions {
  /** The program's name in the output */
  name?: string;
}

interface SchemaOptions extends SourceOptions {
  /** Print the schema that zeroarg inlines, or a JSON Schema for the program's config file */
  format?: 'json' | 'json-schema';
}

interface DocsOptions extends DescribeOptions {
  /** The format of the manual */
  format?: 'markdown' | 'man';
}

/** Make command-line programs from typed functions. */
const commands = {
  /**
   * Bundle a program into one executable file
   * @param file A program, a module whose exports become commands, or a library; add #NAME to pick one export @file
   * @example zeroarg build src/cli.ts -o dist/cli.mjs --minify
   */
  async build(file: string, options: BuildOptions): Promise<void> {
    await (await import('./build/build.js')).build(file, options);
  },

  /**
   * Compile a program and run it
   * @param file A program, a module whose exports become commands, or a library; add #NAME to pick one export @file
   * @param args Arguments and options for the program @passthrough
   * @example zeroarg run src/cli.ts --help
   * @example zeroarg run semver inc 1.2.3 minor
   */
  async run(file: string, args: string[], options: SourceOptions): Promise<void> {
    await (await import('./run/run.js')).run(file, args, options);
  },

  /**
   * Check and emit a project with TypeScript 7, with schemas inlined
   * @param args Arguments and options for tsc @passthrough @unknown
   * @example zeroarg tsc -p tsconfig.build.json
   */
  async tsc(args: string[], { version }: TscOptions): Promise<void> {
    const { tsc } = await import('./tsc/tsc.js');
    process.exitCode = await tsc(version ? ['--version'] : args);
  },

  /**
   * Print a program's schema, including what was left out and why
   * @param file A program, a module or a library @file
   */
  async schema(file: string, { format = 'json', ...options }: SchemaOptions): Promise<unknown> {
    return (await import('./describe/describe.js')).schema(file, format, options);
  },

  /**
   * Print a program's manual
   * @param file A program, a module or a library @file
   * @example zeroarg docs src/cli.ts --format man > cli.1
   */
  async docs(file: string, { format = 'markdown', ...options }: DocsOptions): Promise<string> {
    return (await import('./describe/describe.js')).docs(file, format, options);
  },

  /**
   * Print a program's completion script
   * @param file A program, a module or a library @file
   * @param shell The shell to print the script for
   * @example zeroarg completions src/cli.ts fish > ~/.config/fish/completions/cli.fish
   */
  async completions(
    file: string,
    shell: 'bash' | 'zsh' | 'fish',
    options: DescribeOptions,
  ): Promise<string> {
    return (await import('./describe/describe.js')).completions(file, shell, options);
  },
};

void zeroarg(() => commands, { name: 'zeroarg', version: ZEROARG_VERSION });
