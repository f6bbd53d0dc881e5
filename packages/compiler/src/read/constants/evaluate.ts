// Evaluates an expression at build time, without running any of the user's code:
//
//   const SECOND = 1000;
//   function wait(ms = 5 * SECOND, dir = process.cwd()) {}
//
// The default of `ms` is 5000. The default of `dir` is unknown, so only its source text is kept.
import {
  type BinaryExpression,
  type CallExpression,
  isArrayLiteralExpression,
  isBinaryExpression,
  isBindingElement,
  isCallExpression,
  isConditionalExpression,
  isElementAccessExpression,
  isExportAssignment,
  isExpressionStatement,
  isIdentifier,
  isNoSubstitutionTemplateLiteral,
  isNumericLiteral,
  isObjectBindingPattern,
  isObjectLiteralExpression,
  isPrefixUnaryExpression,
  isSourceFile,
  isStringLiteral,
  isTemplateExpression,
  isVariableDeclaration,
  type Node,
  NodeFlags,
  SyntaxKind,
} from 'typescript/ast';
import { ModifierFlags, type Symbol, SymbolFlags } from 'typescript/sync';
import {
  constantValue,
  type Initializer,
  initializerProperty,
  type Scalar,
} from '../../signature/signature.js';
import {
  asMemberAccess,
  getChild,
  getDottedName,
  getKeyText,
  getModifierFlags,
  isAssignment,
  unwrap,
} from '../../syntax/nodes.js';
import { getFrozenArgument, isGlobalName } from '../context/built-ins.js';
import type { Reader } from '../context/reader.js';
import { getValueSymbol } from '../context/references.js';
import {
  evaluateArray,
  evaluateObject,
  printSource,
  scalarValue,
  unknownValue,
} from './literals.js';
import { withoutMutated } from './mutations.js';
import {
  BINARY,
  getPureBuiltIn,
  isScalarValue,
  SHORT_CIRCUITS,
  tryApply,
  UNARY,
} from './operators.js';
import { mayBeMethodUsingThis } from './this-usage.js';

/** Deeper expressions are unknown, so that generated code cannot overflow the stack. */
const MAX_DEPTH = 200;

/** Arithmetic on decimal numbers, such as `5 * 1000`, which help can show as it was written. */
const ARITHMETIC = /^[-+*/\d_.() ]+$/;

const KEYWORDS = new Map<SyntaxKind, Scalar>([
  [SyntaxKind.TrueKeyword, true],
  [SyntaxKind.FalseKeyword, false],
  [SyntaxKind.NullKeyword, null],
  [SyntaxKind.VoidExpression, undefined],
]);

/** @param scope Where to look names up, for an expression that was parsed from a comment */
export function evaluate(node: Node, reader: Reader, scope?: Node): Initializer {
  return new Evaluator(reader, scope, 0).evaluate(node);
}

/** The symbol that a name such as `a` or `a.b` refers to. */
export function resolveName(name: Node, reader: Reader, scope?: Node): Symbol | undefined {
  if (!scope) return getValueSymbol(name, reader);
  const { checker } = reader;
  const access = asMemberAccess(name);
  const owner = access && resolveName(access.object, reader, scope);
  const symbol = isIdentifier(name)
    ? checker.resolveName(name.text, SymbolFlags.Value | SymbolFlags.Alias, scope)
    : owner && checker.getPropertyOfType(checker.getTypeOfSymbol(owner), access.key ?? '');
  return symbol && reader.resolveAlias(symbol);
}

class Evaluator {
  constructor(
    private readonly reader: Reader,
    private readonly scope: Node | undefined,
    private depth: number,
  ) {}

  readonly evaluate = (written: Node): Initializer => {
    const node = unwrap(written);
    const value = ++this.depth < MAX_DEPTH ? this.compute(node) : undefined;
    this.depth--;
    if (value?.kind !== 'scalar' || !isBinaryExpression(node))
      return value ?? this.createUnknown(node);
    const text = printSource(node);
    return ARITHMETIC.test(text) ? { ...value, formula: text } : value;
  };

  private createUnknown(node: Node): Initializer {
    // The checker cannot answer questions about an expression that was parsed from a comment.
    return this.scope
      ? unknownValue(node)
      : unknownValue(node, () => mayBeMethodUsingThis(node, this.reader));
  }

  private compute(node: Node): Initializer | undefined {
    if (isStringLiteral(node) || isNoSubstitutionTemplateLiteral(node))
      return scalarValue(node.text);
    if (isNumericLiteral(node)) return { ...scalarValue(Number(node.text)), text: node.getText() };
    if (node.kind === SyntaxKind.BigIntLiteral)
      return this.operate(BigInt, [scalarValue(node.getText().replace(/_|n$/g, ''))]);
    if (KEYWORDS.has(node.kind)) return scalarValue(KEYWORDS.get(node.kind));
    if (isArrayLiteralExpression(node)) return evaluateArray(node, this.evaluate);
    if (isObjectLiteralExpression(node)) return evaluateObject(node, this.evaluate);
    if (isTemplateExpression(node)) {
      const parts = node.templateSpans.flatMap(({ expression, literal }) => [
        this.evaluate(expression),
        scalarValue(literal.text),
      ]);
      return this.operate((...texts: string[]) => node.head.text.concat(...texts), parts);
    }
    if (isPrefixUnaryExpression(node))
      return this.operate(UNARY.get(node.operator), [this.evaluate(node.operand)]);
    if (isBinaryExpression(node)) return this.evaluateBinary(node);
    if (isConditionalExpression(node)) {
      const test = constantValue(this.evaluate(node.condition));
      return test && this.evaluate(test.value ? node.whenTrue : node.whenFalse);
    }
    if (isCallExpression(node)) return this.evaluateCall(node);
    const value = isIdentifier(node) ? this.evaluateName(node) : this.evaluateAccess(node);
    if (value?.kind === 'unknown') return undefined;
    // If the value is not fully known, its name tells a reader more than the code that defines it.
    return value && !constantValue(value) ? { ...value, text: printSource(node) } : value;
  }

  /** Applies an operator or a built-in function if every operand is a known scalar. */
  private operate(operator: unknown, operands: Initializer[]): Initializer | undefined {
    const values = operands.flatMap((each) => (each.kind === 'scalar' ? [each.value] : []));
    const result = values.length === operands.length ? tryApply(operator, values) : undefined;
    return result && scalarValue(result.value);
  }

  private evaluateBinary({
    left,
    operatorToken,
    right,
  }: BinaryExpression): Initializer | undefined {
    const first = this.evaluate(left);
    const shortCircuits = SHORT_CIRCUITS.get(operatorToken.kind);
    if (!shortCircuits)
      return this.operate(BINARY.get(operatorToken.kind), [first, this.evaluate(right)]);
    const constant = constantValue(first);
    return constant && (shortCircuits(constant.value) ? first : this.evaluate(right));
  }

  private evaluateCall(node: CallExpression): Initializer | undefined {
    const frozen = getFrozenArgument(node, this.reader, this.scope);
    if (frozen) return this.evaluate(frozen);
    const callee = this.findBuiltIn(node.expression);
    return callee && this.operate(callee.value, node.arguments.map(this.evaluate));
  }

  private findBuiltIn(name: Node): { value: unknown } | undefined {
    const found = getPureBuiltIn(getDottedName(name) ?? '');
    return found && isGlobalName(name, this.reader, this.scope) ? found : undefined;
  }

  private evaluateAccess(node: Node): Initializer | undefined {
    const access = asMemberAccess(node);
    if (!access) return undefined;
    const object = this.evaluate(access.object);
    if (object.kind === 'unknown') return this.evaluateName(node);
    const computed = isElementAccessExpression(node) && this.evaluate(node.argumentExpression);
    const key = computed && computed.kind === 'scalar' ? String(computed.value) : access.key;
    if (key === undefined) return undefined;
    if (object.kind !== 'list') return initializerProperty(object, key);
    return key === 'length' ? scalarValue(object.items.length) : object.items[Number(key)];
  }

  private evaluateName(name: Node): Initializer | undefined {
    const { reader } = this;
    const global = this.findBuiltIn(name);
    if (global) return isScalarValue(global.value) ? scalarValue(global.value) : undefined;
    const symbol = resolveName(name, reader, this.scope);
    const [declaration] = reader.resolveNodes(
      symbol?.valueDeclaration ? [symbol.valueDeclaration] : [],
    );
    if (!symbol || !declaration) return undefined;
    if (!reader.constants.has(declaration)) {
      // This placeholder ends a cycle such as `const a = b, b = a`, whose values are unknown.
      reader.constants.set(declaration, undefined);
      const value = new Evaluator(reader, undefined, this.depth).evaluateDeclaration(
        declaration,
        symbol,
      );
      reader.constants.set(declaration, value && withoutMutated(value, declaration, reader));
    }
    return reader.constants.get(declaration);
  }

  private evaluateDeclaration(declaration: Node, symbol: Symbol): Initializer | undefined {
    if (declaration.kind === SyntaxKind.EnumMember || declaration.flags & NodeFlags.Ambient) {
      const type = this.reader.checker.getTypeOfSymbol(symbol);
      return type.isLiteralType() ? scalarValue(type.value) : undefined;
    }
    // Each assignment such as `exports.a = 1` is a declaration, so a second one changes the value.
    const sameKind = symbol.declarations.filter(({ kind }) => kind === declaration.kind);
    return sameKind.length > 1 ? undefined : this.evaluateBinding(declaration);
  }

  /** The value of a constant, or of a name that is destructured from one: `const { a = 1 } = b`. */
  private evaluateBinding(declaration: Node): Initializer | undefined {
    const initializer = getChild(declaration, 'initializer');
    if (isBindingElement(declaration)) {
      const { parent: pattern, propertyName, name, dotDotDotToken } = declaration;
      const key = isObjectBindingPattern(pattern) && getKeyText(propertyName ?? name);
      const object = key && !dotDotDotToken && this.evaluateBinding(pattern.parent);
      if (!key || !object || object.kind === 'list' || object.kind === 'scalar') return undefined;
      const member = initializerProperty(object, key) ?? scalarValue(undefined);
      const isAbsent = member.kind === 'scalar' && member.value === undefined;
      return isAbsent && initializer ? this.evaluate(initializer) : member;
    }
    const expression = getConstantInitializer(declaration);
    return expression && this.evaluate(expression);
  }
}

const COMMON_JS_EXPORT = /^(module\.exports(\.[\w$]+)?|exports\.[\w$]+)$/;
const STATIC_READONLY = ModifierFlags.Static | ModifierFlags.Readonly;

/**
 * The expression that gives a declaration its value, if the declaration cannot be reassigned. That
 * holds for `const`, `export default`, `static readonly`, a JSON file and a CommonJS export. A
 * `let` variable is not a constant.
 */
function getConstantInitializer(declaration: Node): Node | undefined {
  const initializer = getChild(declaration, 'initializer');
  if (isVariableDeclaration(declaration))
    return declaration.parent.flags & NodeFlags.Const ? initializer : undefined;
  if (isExportAssignment(declaration)) return declaration.expression;
  if (isSourceFile(declaration)) {
    const [statement] = declaration.fileName.endsWith('.json') ? declaration.statements : [];
    return statement && isExpressionStatement(statement) ? statement.expression : undefined;
  }
  if ((getModifierFlags(declaration) & STATIC_READONLY) === STATIC_READONLY) return initializer;
  const isExport = (node: Node): boolean =>
    isAssignment(node) && COMMON_JS_EXPORT.test(getDottedName(node.left) ?? '');
  if (isAssignment(declaration)) return isExport(declaration) ? declaration.right : undefined;
  const { parent } = declaration;
  const isExported =
    isObjectLiteralExpression(parent) &&
    (isExport(parent.parent) || declaration.getSourceFile().fileName.endsWith('.json'));
  return isExported ? (initializer ?? getChild(declaration, 'name')) : undefined;
}
