import { zeroarg } from '@zeroarg/runtime';

/** Set by the build, from the package that users install. */
declare const ZEROARG_VERSION: string;

interface SourceOptions {
  /** Use this tsconfig in place of each file's nearest one @file */
  tsconfig?: string;
  /** Read every JavaScript file as Flow, with or without the pragma */
  flow?: boolean;
}

interface BuildOptions extends SourceOptions {
  /** The file to write: CommonJS if it ends in .cjs, else an ES module @alias o @file */
  output: string;
  /** Make the output small */
  minify?: boolean;
  /** Write a source map beside the output */
  sourcemap?: boolean;
  /** Build again whenever a source file changes @alias w */
  watch?: boolean;
  /** Leave a package out of the bundle */
  external?: string[];
}

interface TscOptions {
  /** Print TypeScript's version */
  version?: boolean;
}

interface DescribeOptions extends SourceOptions {
  /** Call the program by this name */
  name?: string;
}

interface SchemaOptions extends SourceOptions {
  /** The schema as zeroarg inlines it, or the JSON Schema of the program's config file */
  format?: 'json' | 'json-schema';
}

interface DocsOptions extends DescribeOptions {
  /** The kind of document */
  format?: 'markdown' | 'man';
}

/** Make command-line programs from typed functions. */
const commands = {
  /**
   * Bundle a program into one executable file
   * @param file A program, a module whose exports are to be commands, or a library; #NAME picks one export @file
   * @example zeroarg build src/cli.ts -o dist/cli.mjs --minify
   */
  async build(file: string, options: BuildOptions): Promise<void> {
    await (await import('./build/build.js')).build(file, options);
  },

  /**
   * Compile a program and run it
   * @param file A program, a module whose exports are to be commands, or a library; #NAME picks one export @file
   * @param args The program's own words, options too @passthrough
   * @example zeroarg run src/cli.ts --help
   * @example zeroarg run semver inc 1.2.3 minor
   */
  async run(file: string, args: string[], options: SourceOptions): Promise<void> {
    await (await import('./run/run.js')).run(file, args, options);
  },

  /**
   * Check and emit a project with TypeScript 7, with schemas inlined
   * @param args Options as tsc takes them @passthrough @unknown
   * @example zeroarg tsc -p tsconfig.build.json
   */
  async tsc(args: string[], { version }: TscOptions): Promise<void> {
    const { tsc } = await import('./tsc/tsc.js');
    process.exitCode = await tsc(version ? ['--version'] : args);
  },

  /**
   * Print a program's schema, with what was left out and why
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
   * @param shell The shell that is to load it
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
