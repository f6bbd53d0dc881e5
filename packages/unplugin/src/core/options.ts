/** A glob, relative to the working directory, or a pattern for the absolute path. */
export type FilePattern = string | RegExp | readonly (string | RegExp)[];

export interface Options {
  /** The files to compile. By default, every JavaScript and TypeScript file. */
  include?: FilePattern;
  /** The files to leave alone. By default, those in node_modules. */
  exclude?: FilePattern;
  /** The tsconfig to use in place of each file's nearest one. */
  tsconfig?: string;
  /** Read every JavaScript file as Flow, with or without `@flow`. */
  flow?: boolean;
  /** Bundle the plugin's own copy of the runtime, even where the host would leave packages out. */
  standalone?: boolean;
}

// Structural, so that our declarations need none of the bundlers', in any version.

export interface RollupPlugin {
  name: string;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: unknown): void | Promise<void>;
}

export interface WebpackPlugin {
  apply(compiler: unknown): void;
}
