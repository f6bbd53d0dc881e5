/**
 * The folders under each package's `src`, lowest layer first. The lint rule `workspace/layers` lets
 * a file import only from its own folder or from a folder listed before it. Type imports count too.
 *
 * Each subfolder is a layer with its own row, and `.` stands for the files directly in `src`.
 *
 * @type {Record<string, string[] | undefined>}
 */
export const LAYERS = {
  runtime: [
    'utils',
    'schema',
    'pipeline',
    'errors',
    'values/kinds',
    'values/core',
    'values/data',
    'values/lists',
    'values/json',
    'values/parsers',
    'parsing/core',
    'parsing/syntax',
    'parsing/commands',
    'help',
    'sources',
    'binding',
    'completions',
    'program',
    'node/core',
    'node/input',
    'node/config',
    'node/prompts/core',
    'node/prompts/interactive',
    'node/prompts',
    'node/invoking',
    'node/libraries',
    'dialects/declargs',
    'dialects/yargs',
    'dialects',
    'features',
    'entries',
    '.',
  ],
  compiler: [
    'support', // Files, paths and limits
    'signature', // The language-neutral description of a function
    'diagnostics',
    'cache', // Tracks what a result depends on, and stores results

    // Builds a schema from a signature.
    'schema/support',
    'schema/model',
    'schema/values',
    'schema/tags',
    'schema/json',
    'schema/planning',
    'schema/defaults',
    'schema/parameters',
    'schema/help',
    'schema/commands',
    'schema/inspect',

    'jsdoc',
    'flow', // Translates Flow to TypeScript, and strips it
    'engine', // Opens TypeScript programs
    'syntax', // Helpers for TypeScript's syntax tree
    'find', // Finds the zeroarg calls

    // Reads a signature from a call's types.
    'read/context',
    'read/constants',
    'read/wrappers',
    'read/docs',
    'read/types',
    'read/parameters',
    'read/settings',
    'read/commands',

    'driver', // Takes one file through all of the above
    'emit', // Inlines the schemas in the file's text
    'no-build', // The main entry, which compiles a program as it starts
    'subprocess', // Compiles in Node on behalf of Bun and Deno
    '.',
  ],

  unplugin: ['core', 'hosts/esbuild', 'hosts/rollup', 'hosts/webpack', '.', 'entries'],

  transformer: ['.'],

  cli: [
    'support',
    'syntax',
    'resolve',
    'const-enums',
    'describe/json-schema',
    'describe',
    'tsc',
    'build/main-helpers',
    'build/node-compat',
    'build',
    'run/loader',
    'run/planner',
    'run',
    '.',
  ],
};
