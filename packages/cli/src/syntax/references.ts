// Finds what an expression refers to, through variables, objects, imports and `require`. So
// `import { join as j } from 'node:path'` is recognised, and a user's own `join` is not.
import { unwrap } from '@zeroarg/compiler';
import {
  type CallExpression,
  isCallExpression,
  isExternalModuleReference,
  isFunctionLike,
  isIdentifier,
  isStringLiteralLikeNode,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { builtinModuleName, builtinName } from './builtin-names.js';
import { findExports, type ValuePath } from './exports.js';
import { listPossibleValues, stepInFile } from './reference-steps.js';
import { findDeclaration } from './scopes.js';

/** Ends the search in a cycle of aliases, and keeps it short in a large library. */
const MAX_STEPS = 300;

/** Keeps the frequent searches from parsing large libraries. Re-exports are in small files. */
const SMALL_MODULE_LENGTH = 100_000;

/** A function's code, or the `builtinName` of a global or of something in one of Node's modules. */
export type Referent = { fn: Node; builtin?: undefined } | { builtin: string; fn?: undefined };

/** A callback receives the referent, because another file's syntax tree is released afterwards. */
type ReferentReader<T> = (referent: Referent) => T | undefined;

export interface ModuleReference {
  specifier: string;
  kind: 'import' | 'require';
}

/** Parses a module that a file imports, unless its text is longer than `maxLength`. */
export type ModuleOpener = <T>(
  module: ModuleReference,
  maxLength: number,
  read: (root: SourceFile) => T,
) => T | undefined;

const openers = new WeakMap<SourceFile, ModuleOpener>();

/** Lets searches follow this file's imports. Without it, they end at the edge of the file. */
export function setModuleOpener(root: SourceFile, opener: ModuleOpener): void {
  openers.set(root, opener);
}

export interface FinderOptions {
  maxModuleLength?: number;
  /** Receives each imported module in which the search found nothing. */
  onDeadEnd?: (root: SourceFile) => void;
}

/** Serves the analysis of one call, since all of its searches share a limit of steps. */
export class ReferenceFinder {
  private stepsLeft = MAX_STEPS;

  constructor(private readonly options: FinderOptions = {}) {}

  /** Returns undefined if the code cannot be found, as for one of Node's own functions. */
  withFunction<T extends object>(callee: Node, read: (fn: Node) => T): T | undefined {
    return this.withReferent(callee, ({ fn }) => fn && read(fn));
  }

  withReferent<T>(expression: Node, read: ReferentReader<T>): T | undefined {
    return this.follow({ node: expression, keys: [] }, read);
  }

  private follow<T>(path: ValuePath | undefined, read: ReferentReader<T>): T | undefined {
    if (!path?.node || this.stepsLeft-- <= 0) return undefined;
    const { keys } = path;
    const node = unwrap(path.node);
    if (isFunctionLike(node)) return keys.length ? undefined : read({ fn: node });
    if (isIdentifier(node)) {
      const declaration = findDeclaration(node);
      return declaration
        ? this.follow({ node: declaration, keys }, read)
        : read({ builtin: builtinName(node.text, keys) });
    }
    if (isCallExpression(node)) return this.followCall(node, keys, read);
    if (isStringLiteralLikeNode(node)) {
      const { parent } = node;
      if (isExternalModuleReference(parent)) return this.followImport(node, 'require', keys, read);
      const isSpecifier = Reflect.get(parent, 'moduleSpecifier') === node;
      return isSpecifier ? this.followImport(node, 'import', keys, read) : undefined;
    }
    return (
      this.follow(stepInFile(node, keys), read) ??
      this.followToBuiltin(listPossibleValues(node), keys, read)
    );
  }

  /** A function that is only one of several possible values says nothing about what a call does. */
  private followToBuiltin<T>(
    nodes: Node[],
    keys: string[],
    read: ReferentReader<T>,
  ): T | undefined {
    for (const node of nodes) {
      const result = this.follow({ node, keys }, (found) => (found.fn ? undefined : read(found)));
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private followCall<T>(
    { expression: callee, arguments: [argument] }: CallExpression,
    keys: string[],
    read: ReferentReader<T>,
  ): T | undefined {
    if (!argument) return undefined;
    if (callee.kind === SyntaxKind.ImportKeyword)
      return this.followImport(argument, 'import', keys, read);
    const name = this.withReferent(callee, ({ builtin }) => builtin);
    if (name === 'require' || name === 'process.getBuiltinModule')
      return this.followImport(argument, 'require', keys, read);
    if (name === 'module.createRequire') return read({ builtin: builtinName('require', keys) });
    // Compilers wrap a module for interop, as in `__importDefault(require('a'))` and
    // `_interopNamespace(path)`.
    if (isCallExpression(argument)) return this.follow({ node: argument, keys }, read);
    const keepsBuiltin = name === 'util.promisify' || keys.length > 0;
    return keepsBuiltin ? this.followToBuiltin([argument], keys, read) : undefined;
  }

  private followImport<T>(
    specifier: Node,
    kind: ModuleReference['kind'],
    keys: string[],
    read: ReferentReader<T>,
  ): T | undefined {
    if (!isStringLiteralLikeNode(specifier)) return undefined;
    const builtin = builtinModuleName(specifier.text);
    if (builtin) return read({ builtin: builtinName(builtin, keys) });
    const { maxModuleLength = Infinity, onDeadEnd } = this.options;
    const open = openers.get(specifier.getSourceFile());
    return open?.({ specifier: specifier.text, kind }, maxModuleLength, (root) => {
      for (const candidate of findExports(root, keys)) {
        const result = this.follow(candidate, read);
        if (result !== undefined) return result;
      }
      onDeadEnd?.(root);
      return undefined;
    });
  }
}

/** A single search, which skips large modules. */
export function withReferent<T>(expression: Node, read: ReferentReader<T>): T | undefined {
  const finder = new ReferenceFinder({ maxModuleLength: SMALL_MODULE_LENGTH });
  return finder.withReferent(expression, read);
}

/** Returns a name such as `path.join` or `URL`, if the expression refers to something built in. */
export function findBuiltin(expression: Node): string | undefined {
  return withReferent(expression, ({ builtin }) => builtin);
}
