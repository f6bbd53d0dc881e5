import zeroarg from 'zeroarg';
import { show } from './show.mjs';

interface Globals {
  /** @config @default tool.json */
  config?: string;
  /** @env OWNER */
  owner?: string;
}

interface CopyOptions {
  /** Where to write. @placeholder DIR @group Output @directory @exists */
  outDir?: string;
  /** @file @exists */
  list?: string;
  /** @negation plain */
  color?: boolean;
  /** @hidden */
  debug?: boolean;
  /** @deprecated Use --out-dir */
  dest?: string;
  /** @secret @env PIN */
  pin?: number;
  /** @requires pin */
  sign?: boolean;
  /** @conflicts sign */
  fast?: boolean;
}

type Target = { to: 'disk'; path: string } | { to: 'cloud'; bucket?: number };

/**
 * Moves files about.
 * @epilog See the manual.
 */
zeroarg(
  (globals: Globals) => ({
    /**
     * Copy files.
     * @alias cp
     * @example commands copy a b
     */
    copyFiles: (files: string[], o: CopyOptions) => show(files, o, globals.owner),
    remote: {
      add: (...names: string[]) => show(...names),
      default: () => 'listed',
    },
    /** @deprecated Use copy-files */
    old: () => 'old',
    /** @hidden */
    secret: () => 'found',
    send: (o: Target) => show(o),
    connect: (o: { db?: { host: string }; proxy: { port: number } | null }) => show(o),
    exec: (script: string, /** @passthrough */ args: string[]) => show(script, args),
    forward: (o: { /** @unknown */ rest: string[] }) => show(o),
    gather: (o: { /** @greedy */ item: string[] }) => show(o),
  }),
  { configFiles: ['.toolrc.json'] },
);
