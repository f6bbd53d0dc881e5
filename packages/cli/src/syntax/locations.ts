// Evaluates the expressions that tell a file where it is, or which script Node started. For
// example, `join(dirname(fileURLToPath(import.meta.url)), 'a.txt')` evaluates to the path `a.txt`.
import { isDeepStrictEqual } from 'node:util';
import { getChild, getChildren, unwrap, walk } from '@zeroarg/compiler';
import {
  type CallExpression,
  type Identifier,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isConditionalExpression,
  isElementAccessExpression,
  isFunctionLike,
  isIdentifier,
  isMetaProperty,
  isNewExpression,
  isPropertyAccessExpression,
  isReturnStatement,
  isTemplateExpression,
  isVariableDeclaration,
  type NewExpression,
  type Node,
  SyntaxKind,
} from 'typescript/ast';
import { nameText } from './exports.js';
import {
  applyBuiltin,
  evaluateRelativeUrl,
  FILE,
  flattenSum,
  FOLDER,
  joinedPath,
  type LocationValue,
  staticText,
  WILDCARD,
} from './location-values.js';
import { bindingKey } from './reference-steps.js';
import { findBuiltin, withReferent } from './references.js';
import { findAssignedValues, findDeclaration } from './scopes.js';

const GLOBALS = new Map<string, LocationValue>([
  ['__filename', FILE],
  ['__dirname', FOLDER],
  ['module', { kind: 'module' }],
  ['require', { kind: 'require' }],
]);

/** The keys have the form `kind.property`. */
const PROPERTIES = new Map<string, LocationValue>([
  ['meta.url', FILE],
  ['meta.filename', FILE],
  ['meta.dirname', FOLDER],
  ['module.filename', FILE],
  ['require.main', { kind: 'main' }],
  ['createdRequire.main', { kind: 'main' }],
  ['main.filename', { kind: 'main' }],
  ['argv.1', { kind: 'script' }],
]);

const PROCESS_PROPERTIES = new Map<string, LocationValue>([
  ['argv', { kind: 'argv' }],
  ['mainModule', { kind: 'main' }],
]);

/** The members of a string or a URL that give the same location in another form. */
const CONVERTING_MEMBERS = /^(href|pathname|toString|toLowerCase|replace(All)?)$/;

const RESOLVING_KINDS = new Set(['meta', 'require', 'createdRequire']);

/** A quick test that saves evaluating most assignments. */
const MAY_HAVE_OWN_LOCATION = /__(dir|file)name|import\.meta/;

/** Ends the evaluation of a recursive function. */
const MAX_CALL_DEPTH = 3;

/** The expressions that a function returns. Empty if it has a statement that is run for its effect. */
function listPureResults(fn: Node): Node[] {
  const body = getChild(fn, 'body');
  if (body?.kind !== SyntaxKind.Block) return body ? [body] : [];
  const results: Node[] = [];
  let hasEffect = false;
  walk(body, (node) => {
    if (isReturnStatement(node)) results.push(node.expression ?? node);
    hasEffect ||= node.kind === SyntaxKind.ExpressionStatement;
    return hasEffect || isFunctionLike(node);
  });
  return hasEffect ? [] : results;
}

class LocationEvaluator {
  private readonly cache = new WeakMap<Node, LocationValue | undefined>();

  /**
   * @param parameters The values of the parameters, in a function that is being evaluated. That
   * function may be in another file, so its own `import.meta` and `__filename` have no value.
   */
  constructor(
    private readonly parameters?: Map<Node, LocationValue | undefined>,
    private readonly callDepth = 0,
  ) {}

  evaluate(expression: Node | undefined): LocationValue | undefined {
    const node = expression && unwrap(expression);
    if (!node) return undefined;
    if (!this.cache.has(node)) {
      // Cached before it is evaluated, so that a variable defined in terms of itself does not loop.
      this.cache.set(node, undefined);
      this.cache.set(node, this.evaluateNode(node));
    }
    return this.cache.get(node);
  }

  private evaluateNode(node: Node): LocationValue | undefined {
    if (isMetaProperty(node))
      return node.name.text === 'meta' && !this.parameters ? { kind: 'meta' } : undefined;
    if (isIdentifier(node)) return this.evaluateVariable(node);
    if (isPropertyAccessExpression(node))
      return this.evaluateProperty(node.expression, node.name.text);
    if (isElementAccessExpression(node)) {
      const key = node.argumentExpression;
      const name = key.kind === SyntaxKind.NumericLiteral ? key.getText() : staticText(key);
      return this.evaluateProperty(node.expression, name);
    }
    if (isCallExpression(node) || isNewExpression(node)) return this.evaluateCall(node);
    if (isAwaitExpression(node)) return this.evaluate(node.expression);
    if (isConditionalExpression(node)) {
      const [whenTrue, whenFalse] = [this.evaluate(node.whenTrue), this.evaluate(node.whenFalse)];
      // A function must return the location in every case, as it must with several `return`s.
      return this.parameters && whenTrue?.kind !== whenFalse?.kind
        ? undefined
        : (whenTrue ?? whenFalse);
    }
    if (isTemplateExpression(node))
      return this.evaluateConcatenation(
        node.templateSpans.flatMap(({ expression, literal }) => [expression, literal.text]),
      );
    if (!isBinaryExpression(node)) return undefined;
    const { left, operatorToken, right } = node;
    if (operatorToken.kind === SyntaxKind.PlusToken)
      return this.evaluateConcatenation(flattenSum(node));
    if (operatorToken.kind === SyntaxKind.AmpersandAmpersandToken) return this.evaluate(right);
    return /^(\|\||\?\?)$/.test(operatorToken.getText()) ? this.evaluate(left) : undefined;
  }

  /** Handles a variable that is assigned later: `let folder; if (isNode) folder = __dirname`. */
  private evaluateAssignments(declaration: Node): LocationValue | undefined {
    for (const assigned of findAssignedValues(declaration)) {
      const value = MAY_HAVE_OWN_LOCATION.test(assigned.getText()) && this.evaluate(assigned);
      if (value && (value.kind === 'path' || value.kind === 'file')) return value;
    }
    return undefined;
  }

  private evaluateVariable(name: Identifier): LocationValue | undefined {
    const declaration = findDeclaration(name);
    if (!declaration) return this.parameters ? undefined : GLOBALS.get(name.text);
    if (isVariableDeclaration(declaration))
      return this.evaluate(declaration.initializer) ?? this.evaluateAssignments(declaration);
    const variable = declaration.parent.parent;
    if (isBindingElement(declaration) && isVariableDeclaration(variable) && variable.initializer) {
      const { parent } = declaration;
      const isList = parent.kind === SyntaxKind.ArrayBindingPattern;
      const key = isList
        ? String(getChildren(parent).indexOf(declaration))
        : bindingKey(declaration);
      return this.evaluateProperty(variable.initializer, key);
    }
    if (declaration.kind !== SyntaxKind.ImportSpecifier) return this.parameters?.get(declaration);
    const key = bindingKey(declaration);
    const value = PROCESS_PROPERTIES.get(key);
    return value && findBuiltin(name) === `process.${key}` ? value : undefined;
  }

  private evaluateProperty(object: Node, name: string): LocationValue | undefined {
    if (PROCESS_PROPERTIES.has(name))
      return findBuiltin(object) === 'process' ? PROCESS_PROPERTIES.get(name) : undefined;
    const owner = this.evaluate(object);
    return CONVERTING_MEMBERS.test(name) ? owner : PROPERTIES.get(`${owner?.kind}.${name}`);
  }

  /** `__dirname + '/a'` is a path, and `'file://' + process.argv[1]` is still the script. */
  private evaluateConcatenation(parts: (Node | string)[]): LocationValue | undefined {
    const values = parts.map((part) =>
      typeof part === 'string' ? undefined : this.evaluate(part),
    );
    const index = values.findIndex(Boolean);
    const value = values[index];
    if (!value) return undefined;
    const rest = parts
      .slice(index + 1)
      .map(staticText)
      .join('');
    if (!rest) return value;
    const extendsPath = value.kind === 'path' && (rest.startsWith('/') || value.path.endsWith('/'));
    return extendsPath ? joinedPath(value.path, rest) : undefined;
  }

  private evaluateCall(call: CallExpression | NewExpression): LocationValue | undefined {
    const callee = call.expression;
    const args: Node[] = [...(call.arguments ?? [])];
    const [first, ...others] = args;
    const receiver = isPropertyAccessExpression(callee) && this.evaluate(callee.expression);
    if (receiver) return this.evaluateMethod(receiver, nameText(getChild(callee, 'name')), first);
    if (!first) return undefined;
    // The arguments are evaluated first, so that few calls need a search for their function.
    const location = this.evaluate(first);
    if (location)
      return withReferent(callee, ({ fn, builtin = '' }) =>
        fn ? this.evaluateFunction(fn, args) : applyBuiltin(builtin, location, others),
      );
    const base = isNewExpression(call) ? this.evaluate(others[0]) : undefined;
    return base && findBuiltin(callee) === 'URL'
      ? evaluateRelativeUrl(base, staticText(first))
      : undefined;
  }

  /** Evaluates a call of a small function such as `(url) => fileURLToPath(url)`, by its code. */
  private evaluateFunction(fn: Node, args: Node[]): LocationValue | undefined {
    if (this.callDepth >= MAX_CALL_DEPTH) return undefined;
    const parameters = getChildren(fn).filter(({ kind }) => kind === SyntaxKind.Parameter);
    const values = new Map(parameters.map((each, index) => [each, this.evaluate(args[index])]));
    const evaluator = new LocationEvaluator(values, this.callDepth + 1);
    const [result, ...others] = listPureResults(fn).map((each) => evaluator.evaluate(each));
    // The text of the other arguments is not passed in, so a path that is built from them is unknown.
    if (result?.kind === 'path' && result.path.includes(WILDCARD)) return undefined;
    return others.every((other) => isDeepStrictEqual(other, result)) ? result : undefined;
  }

  private evaluateMethod(
    receiver: LocationValue,
    name: string,
    argument: Node | undefined,
  ): LocationValue | undefined {
    if (CONVERTING_MEMBERS.test(name)) return receiver;
    if (!argument) return undefined;
    if (name === 'at') return PROPERTIES.get(`${receiver.kind}.${argument.getText()}`);
    if (name !== 'resolve' || !RESOLVING_KINDS.has(receiver.kind)) return undefined;
    const specifier = staticText(argument);
    // `require.resolve(process.argv[1])` is still the script.
    return specifier.startsWith('.') ? joinedPath(specifier) : this.evaluate(argument);
  }
}

const fileEvaluator = new LocationEvaluator();

export function evaluateLocation(expression: Node | undefined): LocationValue | undefined {
  return fileEvaluator.evaluate(expression);
}

/** Whether calling the expression loads a module: CommonJS's `require`, or a created one. */
export function isRequire(callee: Node): boolean {
  const kind = evaluateLocation(callee)?.kind;
  return kind === 'require' || kind === 'createdRequire';
}
