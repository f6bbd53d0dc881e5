// Follows every name that a call's types can depend on, to learn whether loading more files could
// change those types. For example, any file in the project can add members to an exported
// interface.
import {
  type CallExpression,
  isBindingElement,
  isCallExpression,
  isExportAssignment,
  isExportDeclaration,
  isExportSpecifier,
  isFunctionLike,
  isIdentifier,
  isImportTypeNode,
  isLiteralTypeNode,
  isNamedExports,
  isParameterDeclaration,
  isPropertyAccessExpression,
  isQualifiedName,
  isShorthandPropertyAssignment,
  isSourceFile,
  isTypeOperatorNode,
  isVariableDeclaration,
  ModifierFlags,
  type Node,
  type SourceFile,
  SyntaxKind,
} from 'typescript/ast';
import { type Symbol, SymbolFlags } from 'typescript/sync';
import { isStandardLibrary } from '../engine/paths.js';
import { isStub } from '../engine/stubs.js';
import { isJavaScript } from '../support/files.js';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import {
  getChild,
  getChildren,
  getModifierFlags,
  isInlineFunction,
  unwrap,
} from '../syntax/nodes.js';
import { someNode } from './file-syntax.js';

export interface Reachability {
  /** Another file could declare one of the names, or add to its declaration. */
  isOpen: boolean;
  /** How many of the names do not resolve. */
  unresolvedCount: number;
}

interface Step {
  node: Node;
  /**
   * A function in this node may be called to produce a type, so its body matters. The body of a
   * command does not matter.
   */
  isCalled: boolean;
}

/** Syntax whose type may come from what a function returns. */
const CALLING_KINDS = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.TypeQuery,
  SyntaxKind.GetAccessor,
]);
/** The kinds of declaration that TypeScript merges with others of the same name. */
const MERGEABLE_FLAGS =
  SymbolFlags.Interface | SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.Module;
/** The reader recognises these types by name, so adding members to them changes nothing. */
const OPAQUE_TYPES =
  /^((Readonly)?(Array|Set|Map)|Promise|Date|RegExp|Iterable|Generator|Uint8Array)$/;

function isImportOrRequire({ expression }: CallExpression): boolean {
  return (
    expression.kind === SyntaxKind.ImportKeyword ||
    (isIdentifier(expression) && expression.text === 'require')
  );
}

/**
 * If the node takes a whole module, as `import('a')` and `export * from 'a'` do, returns the
 * specifier.
 */
function getWholeModuleSpecifier(node: Node): Node | undefined {
  if (isCallExpression(node)) return isImportOrRequire(node) ? node.arguments[0] : undefined;
  if (isImportTypeNode(node))
    return !node.qualifier && isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  const isStar =
    isExportDeclaration(node) && !(node.exportClause && isNamedExports(node.exportClause));
  return isStar ? node.moduleSpecifier : undefined;
}

/** Whether the node is an identifier that uses a name, as opposed to declaring it. */
function isReference(node: Node): boolean {
  if (!isIdentifier(node) || node.text === 'undefined' || node.text === 'const') return false;
  const { parent } = node;
  const isAlwaysReference =
    isPropertyAccessExpression(parent) ||
    isShorthandPropertyAssignment(parent) ||
    isExportSpecifier(parent);
  return isAlwaysReference || (getChild(parent, 'name') !== node && !isPropertyOfPattern(node));
}

function isPropertyOfPattern(node: Node): boolean {
  return isBindingElement(node.parent) && node.parent.propertyName === node;
}

function isMemberName(name: Node): boolean {
  const { parent } = name;
  return (
    (isPropertyAccessExpression(parent) && parent.name === name) ||
    (isQualifiedName(parent) && parent.right === name)
  );
}

function isExportStatement(statement: Node): boolean {
  return (
    isExportDeclaration(statement) ||
    isExportAssignment(statement) ||
    statement.kind === SyntaxKind.NamespaceExportDeclaration ||
    !!(getModifierFlags(statement) & ModifierFlags.Export)
  );
}

/**
 * Skips what cannot affect a type: the private statements of an ES module, and most function
 * bodies.
 */
function getRelevantChildren({ node, isCalled }: Step): readonly Node[] {
  if (isSourceFile(node))
    return node.statements.some(isExportStatement)
      ? node.statements.filter(isExportStatement)
      : node.statements;
  const isReturnTypeInferred = isCalled && !getChild(node, 'type');
  const skipped = isFunctionLike(node) && !isReturnTypeInferred && getChild(node, 'body');
  return getChildren(node).filter((child) => child !== skipped);
}

/** No other file can add to what a module declares and does not export. */
function isPrivate(declaration: Node, name: string, file: SourceFile): boolean {
  const isModule = !!file.externalModuleIndicator || isJavaScript(file.fileName);
  const exportsIt = (statement: Node): boolean =>
    (isExportDeclaration(statement) || isExportAssignment(statement)) &&
    someNode(statement, (node) => isIdentifier(node) && node.text === name);
  return (
    isModule &&
    declaration.parent.kind !== SyntaxKind.ModuleBlock &&
    !isExportStatement(declaration) &&
    !file.statements.some(exportsIt)
  );
}

class ReachabilityCheck implements Reachability {
  isOpen = false;
  unresolvedCount = 0;
  /**
   * For each visited node, its `isCalled`. A node is visited again if it turns out to be called.
   */
  private readonly seen = new Map<Node, boolean>();

  constructor(private readonly reader: Reader) {}

  /**
   * Resolves the names within these steps in one round trip, and returns their declarations as the
   * next steps.
   */
  follow(steps: Step[]): Step[] {
    const names = this.collectNames(steps);
    const { checker } = this.reader;
    const symbols = checker.getSymbolAtLocation(names.map(({ node }) => node));
    return names.flatMap(({ node: name, isCalled }, index) => {
      const symbol = isShorthandPropertyAssignment(name.parent)
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : symbols[index];
      const declarations = this.visitSymbol(name, symbol && this.reader.resolveAlias(symbol));
      return declarations.map((node) => ({ node, isCalled }));
    });
  }

  private collectNames(steps: Step[]): Step[] {
    const names: Step[] = [];
    for (let step = steps.pop(); step; step = steps.pop()) {
      const { node } = step;
      const module = getWholeModuleSpecifier(node);
      const isCalled = step.isCalled || (!module && CALLING_KINDS.has(node.kind));
      if (this.seen.get(node) || this.seen.get(node) === isCalled) continue;
      this.seen.set(node, isCalled);
      if (module || isReference(node)) names.push({ node: module ?? node, isCalled });
      else
        for (const part of getRelevantChildren({ node, isCalled }))
          steps.push({ node: part, isCalled });
      if (isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword)
        this.isOpen ||= this.hasLibraryKeys(node.type);
    }
    return names;
  }

  /** A larger program may add keys to a library's type, even to a type in `OPAQUE_TYPES`. */
  private hasLibraryKeys(node: Node): boolean {
    const properties = this.reader.checker.getTypeAtLocation(node).getProperties();
    return properties.some((property) => this.reader.isFromLibrary(property));
  }

  /** Records what the symbol means for the result, and returns the declarations to follow. */
  private visitSymbol(name: Node, symbol: Symbol | undefined): Node[] {
    if (!symbol?.declarations.length) {
      this.isOpen = true;
      if (!isMemberName(name)) this.unresolvedCount++;
      return [];
    }
    const declaringFiles = symbol.declarations.map(({ path }) => path);
    if (declaringFiles.every(isStub)) return [];
    if (this.reader.isFromLibrary(symbol)) {
      const isFixed = !!(symbol.flags & SymbolFlags.TypeAlias) || OPAQUE_TYPES.test(symbol.name);
      this.isOpen ||= !(isFixed && declaringFiles.every(isStandardLibrary));
      return [];
    }
    return this.reader.resolveNodes(symbol.declarations).map((declaration) => {
      let node = declaration;
      while (isBindingElement(node)) node = node.parent.parent;
      // With no annotation or initializer, the type comes from surrounding code that is not
      // followed.
      const isInferredFromContext =
        (isVariableDeclaration(node) || isParameterDeclaration(node)) &&
        !node.type &&
        !node.initializer;
      const isMergeable = !!(symbol.flags & MERGEABLE_FLAGS) && !isSourceFile(node);
      this.isOpen ||=
        isInferredFromContext ||
        (isMergeable && !isPrivate(node, symbol.name, node.getSourceFile()));
      return node;
    });
  }
}

/** The thunk is called to get the commands, but the commands that it returns are not called. */
function getFirstSteps({ node }: FoundCall): Step[] {
  const [thunk, settings] = node.arguments;
  const isInline = !!thunk && thunk === unwrap(thunk) && isInlineFunction(thunk);
  const steps: Step[] = [];
  if (isInline)
    steps.push(...getChildren(thunk).map((child) => ({ node: child, isCalled: false })));
  else if (thunk) steps.push({ node: thunk, isCalled: true });
  if (settings) steps.push({ node: settings, isCalled: true });
  return steps;
}

/** @param shouldStop Ends the check early, once the caller has its answer */
export function checkReachability(
  calls: FoundCall[],
  reader: Reader,
  shouldStop: (partial: Reachability) => boolean = () => false,
): Reachability {
  const check = new ReachabilityCheck(reader);
  let steps = calls.flatMap(getFirstSteps);
  while (steps.length && !shouldStop(check)) steps = check.follow(steps);
  return check;
}
