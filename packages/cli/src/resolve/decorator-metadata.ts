// `emitDecoratorMetadata` needs the types of the whole project, but `build` and `run` compile each
// file alone. Without the metadata, a library such as TypeORM fails far from the cause.
import {
  type Diagnostic,
  type Engine,
  getChildren,
  getLineAndColumn,
  walk,
  withoutBom,
  withSyntaxTree,
} from '@zeroarg/compiler';
import { isClassDeclaration, type Node, SyntaxKind } from 'typescript/ast';
import { TYPESCRIPT } from './resolver.js';
import type { TsconfigLookup } from './tsconfig.js';

/** A class's own metadata describes its constructor, so a class without a constructor has none. */
function hasMetadata({ parent }: Node): boolean {
  return (
    !isClassDeclaration(parent) ||
    getChildren(parent).some(({ kind }) => kind === SyntaxKind.Constructor)
  );
}

function findDecorator(root: Node): { offset: number; length: number } | undefined {
  let found: Node | undefined;
  walk(root, (node) => {
    if (node.kind === SyntaxKind.Decorator && hasMetadata(node)) found ??= node;
    return !!found;
  });
  return found && { offset: found.getStart(), length: found.end - found.getStart() };
}

/** Warns once for a whole program, since the cause and the fix are the same for every file. */
export class DecoratorMetadataCheck {
  private hasWarned = false;

  constructor(
    private readonly engine: Engine,
    private readonly tsconfigs: TsconfigLookup,
  ) {}

  check(file: string, source: string): Diagnostic[] {
    const mayHaveDecorator = TYPESCRIPT.test(file) && source.includes('@');
    if (this.hasWarned || !mayHaveDecorator || !this.tsconfigs.emitsDecoratorMetadata(file))
      return [];
    const text = withoutBom(source);
    const span = withSyntaxTree(this.engine, file, text, findDecorator);
    if (!span) return [];
    this.hasWarned = true;
    return [
      {
        severity: 'warning',
        message: "the tsconfig's emitDecoratorMetadata is ignored, so decorators get no types",
        fix: 'compile the program with `zeroarg tsc`, or turn the option off if nothing reads the metadata',
        file,
        ...span,
        ...getLineAndColumn(text, span.offset),
      },
    ];
  }
}
