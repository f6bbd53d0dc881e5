/** A glob that is relative to the working directory, or a RegExp to test the absolute path. */
export type FilePattern = string | RegExp | readonly (string | RegExp)[];

export interface Options {
  /** The files to compile. Defaults to all JavaScript and TypeScript files. */
  include?: FilePattern;
  /** The files to skip. Defaults to the files in node_modules. */
  exclude?: FilePattern;
  /**
   * The path of a tsconfig to use for all files. By default, each file uses its nearest tsconfig.
   */
  tsconfig?: string;
  /** Treat all JavaScript files as Flow, even if they have no `@flow` comment. */
  flow?: boolean;
  /** Put zeroarg's runtime in the bundle, even if the bundler is set to leave packages out. */
  standalone?: boolean;
}

// These types are structural, so that our declarations do not depend on any bundler's package.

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
