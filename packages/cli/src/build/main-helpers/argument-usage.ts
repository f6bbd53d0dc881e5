// Traces what a function does with an argument that holds a file's location, such as
// `import.meta.url`, to learn whether it compares that location with the script that Node started.
import { getChildren, getChild, unwrap, walk } from '@zeroarg/compiler';
import {
  type BinaryExpression,
  type CallExpression,
  isBindingElement,
  isCallExpression,
  isIdentifier,
  isNewExpression,
  isBinaryExpression,
  isConditionalExpression,
  isFunctionLike,
  isPropertyAccessExpression,
  isReturnStatement,
  isVariableDeclaration,
  type NewExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { staticText, WILDCARD } from '../../syntax/location-values.js';
import { asComparison, type Comparison } from '../../syntax/main-checks.js';
import { enclosingFunction, findDeclaration, isVariable } from '../../syntax/scopes.js';
import { impliesMain, type MainChecks, runsOnlyIfMain } from './conditions.js';
import { nameText } from '../../syntax/exports.js';
import type { ReferenceFinder } from '../../syntax/references.js';
import { ScriptDetector } from './script-detector.js';

/** `import.meta` itself, or a value that is computed from the location. */
export type TracedValue = 'meta' | 'derived';

/** Code that runs only in the entry is ignored, since the entry's argument is never replaced. */
export interface ArgumentUsage {
  /** The function compares the location with the script, or reads `import.meta.main`. */
  isChecked: boolean;
  /** The function reads the script and compares the location, but perhaps not with each other. */
  mayBeChecked: boolean;
  /** The function returns the location, or a value that is computed from it. */
  isReturned: boolean;
  /** The function needs the location for something else too, such as reading a file. */
  hasOtherUse: boolean;
  /** The function's result is truthy only in the entry. */
  returnsIsMain: boolean;
}

/** The value of these nodes is computed from their children. */
const PASSES_VALUE_ON = new Set([
  SyntaxKind.AwaitExpression,
  SyntaxKind.TemplateSpan,
  SyntaxKind.TemplateExpression,
  SyntaxKind.ArrayLiteralExpression,
  SyntaxKind.ElementAccessExpression,
]);

/** These only test that there is a value, as in `if (!meta)` and `typeof url`. */
const TESTS_PRESENCE = new Set([
  SyntaxKind.IfStatement,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.TypeOfExpression,
]);

/** True for `meta === undefined` and `url.startsWith('file:')`, which no file's name affects. */
function isFormatTest({ left, right }: Comparison): boolean {
  return [left, right].some(
    (side) =>
      side.kind === SyntaxKind.NullKeyword ||
      nameText(side) === 'undefined' ||
      /^(file:\/*)?$/.test(staticText(side)),
  );
}

function listParameters(fn: Node): Node[] {
  return getChildren(fn).filter(
    (child) => child.kind === SyntaxKind.Parameter && nameText(getChild(child, 'name')) !== 'this',
  );
}

/** Traces one parameter through the body of one function. */
class ParameterTracer {
  private readonly checks: MainChecks = new Map();
  private readonly otherUses: Node[] = [];
  private readonly returns: Node[] = [];
  private readonly tracedVariables = new Set<Node>();
  private isChecked = false;
  private mayBeChecked = false;

  constructor(
    private readonly fn: Node,
    private readonly finder: ReferenceFinder,
    private readonly script: ScriptDetector,
  ) {}

  trace(parameter: Node | undefined, value: TracedValue): ArgumentUsage {
    if (parameter) this.traceVariable(parameter, value);
    const runsElsewhere = (node: Node): boolean => !runsOnlyIfMain(node, this.fn, this.checks);
    return {
      isChecked: this.isChecked,
      mayBeChecked: this.mayBeChecked,
      isReturned: this.returns.some(runsElsewhere),
      hasOtherUse: this.otherUses.some(runsElsewhere),
      returnsIsMain: this.listResults()
        .filter(runsElsewhere)
        .every((result) => impliesMain(result, true, this.checks)),
    };
  }

  private listResults(): Node[] {
    const body: Node | undefined = Reflect.get(this.fn, 'body');
    if (body?.kind !== SyntaxKind.Block) return body ? [body] : [];
    const results: Node[] = [];
    walk(body, (node) => {
      if (isReturnStatement(node) && node.expression) results.push(node.expression);
      return isFunctionLike(node);
    });
    return results;
  }

  private addCheck(node: Node, resultInEntry?: boolean): void {
    this.isChecked = true;
    if (resultInEntry !== undefined) this.checks.set(node, resultInEntry);
  }

  private traceVariable(declaration: Node, value: TracedValue): void {
    if (this.tracedVariables.has(declaration)) return;
    this.tracedVariables.add(declaration);
    const name = getChild(declaration, 'name');
    if (name && !isIdentifier(name)) {
      for (const element of getChildren(name).filter(isBindingElement)) {
        const key = nameText(element.propertyName ?? element.name);
        if (value === 'meta' && key === 'main') this.addCheck(element);
        else this.traceVariable(element, 'derived');
      }
      return;
    }
    walk(this.fn, (node) => {
      const isNamesake = node !== name && isIdentifier(node) && node.text === name?.text;
      if (isNamesake && isVariable(node) && findDeclaration(node) === declaration)
        this.traceExpression(node, value);
    });
  }

  /** Follows the value of `node` into the syntax around it. */
  private traceExpression(node: Node, value: TracedValue): void {
    const { parent } = node;
    const comparison = asComparison(parent);
    if (unwrap(parent) === unwrap(node)) this.traceExpression(parent, value);
    else if (comparison) this.traceComparison(parent, comparison);
    else if (PASSES_VALUE_ON.has(parent.kind)) this.traceExpression(parent, 'derived');
    else if (isPropertyAccessExpression(parent)) {
      if (value === 'meta' && parent.name.text === 'main') this.addCheck(parent, true);
      else this.traceExpression(parent, 'derived');
    } else if (isConditionalExpression(parent)) {
      if (node !== parent.condition) this.traceExpression(parent, value);
    } else if (isBinaryExpression(parent)) this.traceOperand(node, parent, value);
    else if (isCallExpression(parent) || isNewExpression(parent))
      this.traceCall(node, parent, value);
    else if (isVariableDeclaration(parent)) this.traceVariable(parent, value);
    else if (this.isResult(node)) this.returns.push(node);
    else if (!TESTS_PRESENCE.has(parent.kind)) this.otherUses.push(node);
  }

  private isResult(node: Node): boolean {
    const { parent } = node;
    return (
      parent === this.fn || (isReturnStatement(parent) && enclosingFunction(parent) === this.fn)
    );
  }

  private traceComparison(node: Node, comparison: Comparison): void {
    if (this.script.isReadBy(node)) return this.addCheck(node, comparison.resultIfEqual);
    if (isFormatTest(comparison)) return;
    this.otherUses.push(node);
    const hasConstant = [comparison.left, comparison.right].some(
      (side) => staticText(side) !== WILDCARD,
    );
    this.mayBeChecked ||= !hasConstant && this.script.isReadBy(this.fn);
  }

  private traceOperand(operand: Node, binary: BinaryExpression, value: TracedValue): void {
    const operator = binary.operatorToken.getText();
    const isLeft = operand === binary.left;
    if (operator === 'in' || operator === 'instanceof') return;
    if (isLeft && (operator === '&&' || operator === '=')) return;
    if (operator !== '=') return this.traceExpression(binary, value);
    const target = isIdentifier(binary.left) ? findDeclaration(binary.left) : undefined;
    if (target && enclosingFunction(target) === this.fn) this.traceVariable(target, value);
    else this.otherUses.push(operand);
  }

  private traceCall(node: Node, call: CallExpression | NewExpression, value: TracedValue): void {
    const usage =
      node === call.expression
        ? undefined
        : traceArgument(call, node, value, this.finder, this.script);
    if (!usage) {
      // Without its code, a function is assumed to convert its argument, as `fileURLToPath` does.
      this.mayBeChecked ||= this.script.isReadBy(call);
      return this.traceExpression(call, 'derived');
    }
    if (usage.isChecked) this.addCheck(call, usage.returnsIsMain || undefined);
    this.mayBeChecked ||= usage.mayBeChecked;
    if (usage.hasOtherUse) this.otherUses.push(call);
    if (usage.isReturned) this.traceExpression(call, 'derived');
  }
}

/** Returns undefined if the code of the called function cannot be found. */
export function traceArgument(
  call: CallExpression | NewExpression,
  argument: Node,
  value: TracedValue,
  finder: ReferenceFinder,
  script = new ScriptDetector(finder),
): ArgumentUsage | undefined {
  const args: Node[] = [...(call.arguments ?? [])];
  return finder.withFunction(call.expression, (fn) => {
    const parameters = listParameters(fn);
    // The caller may supply the script too, as in `isMain(import.meta.url, process.argv[1])`.
    const scriptParameters = parameters.filter((_, index) => {
      const passed = args[index];
      return !!passed && script.isReadBy(passed);
    });
    const tracer = new ParameterTracer(fn, finder, new ScriptDetector(finder, scriptParameters));
    return tracer.trace(parameters[args.indexOf(argument)], value);
  });
}
