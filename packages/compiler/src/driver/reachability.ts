// Follows every name that a call's types can depend on, to learn whether more files could change them.
import {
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
import { getChildren, isInlineFunction, getChild, unwrap } from '../syntax/nodes.js';

export interface Reachability {
  /** Some name is one that another file could declare or add to. */
  isOpen: boolean;
  /** How many lead nowhere. */
  unresolved: number;
}

interface Step {
  node: Node;
  /** A function here may be called, so what its body gives counts. A command's body does not. */
  isCalled: boolean;
}

/** Syntax that takes a function's result, or may. */
const CALLS = new Set([
  SyntaxKind.CallExpression,
  SyntaxKind.NewExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.TypeQuery,
  SyntaxKind.GetAccessor,
]);
const MERGES = SymbolFlags.Interface | SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.Module;
/** The reader knows these by name, so members that are added to them change nothing. */
const OPAQUE = /^((Readonly)?(Array|Set|Map)|Promise|Date|RegExp|Iterable|Generator|Uint8Array)$/;

/** The specifier, where all of a module is taken. */
function wholeModuleIn(node: Node): Node | undefined {
  if (isCallExpression(node))
    return /^(import|require)$/.test(node.expression.getText()) ? node.arguments[0] : undefined;
  if (isImportTypeNode(node))
    return !node.qualifier && isLiteralTypeNode(node.argument) ? node.argument.literal : undefined;
  const isStar =
    isExportDeclaration(node) && !(node.exportClause && isNamedExports(node.exportClause));
  return isStar ? node.moduleSpecifier : undefined;
}

function isReference(node: Node): boolean {
  if (!isIdentifier(node) || node.text === 'undefined' || node.text === 'const') return false;
  const { parent } = node;
  const refers =
    isPropertyAccessExpression(parent) ||
    isShorthandPropertyAssignment(parent) ||
    isExportSpecifier(parent);
  return refers || (getChild(parent, 'name') !== node && !isPropertyOfPattern(node));
}

function isPropertyOfPattern(node: Node): boolean {
  return isBindingElement(node.parent) && node.parent.propertyName === node;
}

function isMember(name: Node): boolean {
  const { parent } = name;
  return (
    (isPropertyAccessExpression(parent) && parent.name === name) ||
    (isQualifiedName(parent) && parent.right === name)
  );
}

function startsWithExport(statement: Node): boolean {
  return /^export\b/.test(statement.getText());
}

function partsOf({ node, isCalled }: Step): readonly Node[] {
  if (isSourceFile(node))
    return node.statements.some(startsWithExport)
      ? node.statements.filter(startsWithExport)
      : node.statements;
  const isBodyRead = isCalled && !getChild(node, 'type');
  const body: unknown = isFunctionLike(node) && !isBodyRead && Reflect.get(node, 'body');
  return getChildren(node).filter((child) => child !== body);
}

/** No other file can add to what a module declares and does not export. */
function isPrivate(declaration: Node, name: string, file: SourceFile): boolean {
  const isModule = !!file.externalModuleIndicator || isJavaScript(file.fileName);
  const exportsIt = (statement: Node): boolean =>
    (isExportDeclaration(statement) || isExportAssignment(statement)) &&
    statement.getText().includes(name);
  return (
    isModule &&
    declaration.parent.kind !== SyntaxKind.ModuleBlock &&
    !startsWithExport(declaration) &&
    !file.statements.some(exportsIt)
  );
}

class ReachabilityCheck implements Reachability {
  isOpen = false;
  unresolved = 0;
  private readonly seen = new Map<Node, boolean>();

  constructor(private readonly reader: Reader) {}

  /** Takes the steps, and gives the declarations that their names lead to. */
  follow(steps: Step[]): Step[] {
    const names = this.namesIn(steps);
    const { checker } = this.reader;
    const symbols = checker.getSymbolAtLocation(names.map(({ node }) => node));
    return names.flatMap(({ node: name, isCalled }, index) => {
      const symbol = isShorthandPropertyAssignment(name.parent)
        ? checker.getShorthandAssignmentValueSymbol(name.parent)
        : symbols[index];
      const declarations = this.declarationsOf(name, symbol && this.reader.resolveAlias(symbol));
      return declarations.map((node) => ({ node, isCalled }));
    });
  }

  private namesIn(steps: Step[]): Step[] {
    const names: Step[] = [];
    for (let step = steps.pop(); step; step = steps.pop()) {
      const { node } = step;
      const module = wholeModuleIn(node);
      const isCalled = step.isCalled || (!module && CALLS.has(node.kind));
      if (this.seen.get(node) || this.seen.get(node) === isCalled) continue;
      this.seen.set(node, isCalled);
      if (module || isReference(node)) names.push({ node: module ?? node, isCalled });
      else for (const part of partsOf({ node, isCalled })) steps.push({ node: part, isCalled });
      if (isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword)
        this.isOpen ||= this.hasLibraryKeys(node.type);
    }
    return names;
  }

  private hasLibraryKeys(node: Node): boolean {
    const properties = this.reader.checker.getTypeAtLocation(node).getProperties();
    return properties.some((property) => this.reader.isFromLibrary(property));
  }

  private declarationsOf(name: Node, symbol: Symbol | undefined): Node[] {
    if (!symbol?.declarations.length) {
      this.isOpen = true;
      if (!isMember(name)) this.unresolved++;
      return [];
    }
    const homes = symbol.declarations.map(({ path }) => path);
    if (homes.every(isStub)) return [];
    if (this.reader.isFromLibrary(symbol)) {
      const isFixed = !!(symbol.flags & SymbolFlags.TypeAlias) || OPAQUE.test(symbol.name);
      this.isOpen ||= !(isFixed && homes.every(isStandardLibrary));
      return [];
    }
    return this.reader.resolveNodes(symbol.declarations).map((declaration) => {
      let node = declaration;
      while (isBindingElement(node)) node = node.parent.parent;
      // Its type comes from the code around it.
      const isBare =
        (isVariableDeclaration(node) || isParameterDeclaration(node)) &&
        !node.type &&
        !node.initializer;
      const merges = !!(symbol.flags & MERGES) && !isSourceFile(node);
      this.isOpen ||= isBare || (merges && !isPrivate(node, symbol.name, node.getSourceFile()));
      return node;
    });
  }
}

/** The thunk is called, and what it gives is not. */
function firstSteps({ node }: FoundCall): Step[] {
  const [thunk, settings] = node.arguments;
  const isInline = !!thunk && thunk === unwrap(thunk) && isInlineFunction(thunk);
  return [
    ...(isInline ? getChildren(thunk).map((part) => ({ node: part, isCalled: false })) : []),
    ...[isInline ? undefined : thunk, settings].flatMap((part) =>
      part ? [{ node: part, isCalled: true }] : [],
    ),
  ];
}

/** @param isEnough Ends the survey early */
export function checkReachability(
  calls: FoundCall[],
  reader: Reader,
  isEnough: (sofar: Reachability) => boolean = () => false,
): Reachability {
  const surveyor = new ReachabilityCheck(reader);
  let steps = calls.flatMap(firstSteps);
  while (steps.length && !isEnough(surveyor)) steps = surveyor.follow(steps);
  return surveyor;
}
