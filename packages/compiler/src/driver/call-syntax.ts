// What the driver needs to know about how a zeroarg call is written, apart from its types.
import {
  isIdentifier,
  isObjectLiteralExpression,
  isStringLiteralLikeNode,
  type Node,
  type SourceFile,
} from 'typescript/ast';
import type { FoundCall } from '../find/calls.js';
import type { Reader } from '../read/context/reader.js';
import {
  getChild,
  getKeyText,
  getParameters,
  getThunkResult,
  isInlineFunction,
  unwrap,
} from '../syntax/nodes.js';
import { someNode } from './file-syntax.js';

/** Offsets count from the start of the text, not including a byte-order mark. */
export interface CallSyntax {
  start: number;
  /** Just past the closing parenthesis. */
  end: number;
  /**
   * Where to insert more arguments: after the last argument, or after the schema if there is one.
   */
  insertAt: number;
  argumentCount: number;
  /** `end` is set only if the thunk is written inline. */
  thunk: { start: number; end?: number };
  /**
   * Set if the thunk returns an inline function. It helps to tell whether two versions of a file
   * contain the same call.
   */
  parameterCount: number | undefined;
}

function findInsertionPoint({ node }: FoundCall, endOfCall: number, reader: Reader): number {
  const [, , schema] = node.arguments;
  if (schema) {
    const { offset, length } = reader.getSpan(schema);
    return offset + length;
  }
  const { end: endOfArguments, hasTrailingComma } = node.arguments;
  if (!hasTrailingComma) return endOfCall - 1;
  const comma = reader.sources.getSpan(reader.sources.root, endOfArguments - 1, endOfArguments);
  return comma.offset;
}

function getThunkRange(thunk: Node, reader: Reader): CallSyntax['thunk'] {
  const { offset, length } = reader.getSpan(thunk);
  return { start: offset, end: isInlineFunction(thunk) ? offset + length : undefined };
}

export function readCallSyntax(found: FoundCall, reader: Reader): CallSyntax {
  const { node } = found;
  const [thunk] = node.arguments;
  const { offset, length } = reader.getSpan(node);
  const end = offset + length;
  const result = thunk && getThunkResult(thunk);
  return {
    start: offset,
    end,
    insertAt: findInsertionPoint(found, end, reader),
    argumentCount: node.arguments.length,
    thunk: getThunkRange(unwrap(thunk ?? node), reader),
    parameterCount: result && isInlineFunction(result) ? getParameters(result).length : undefined,
  };
}

/** Matches `process.argv`, `process['argv']`, `import { argv }` and code in a string alike. */
function mentionsArgv(file: SourceFile): boolean {
  const isMention = (node: Node): boolean =>
    (isIdentifier(node) || isStringLiteralLikeNode(node)) && /\bargv\b/.test(node.text);
  // The text test only spares most files the walk.
  return file.text.includes('argv') && someNode(file, isMention);
}

/**
 * Whether the call is sure to parse the arguments that the process was started with. Settings could
 * supply other arguments, and a file that mentions `argv` could change them.
 */
export function parsesProcessArgv({ kind, node }: FoundCall): boolean {
  return kind === 'zeroarg' && node.arguments.length === 1 && !mentionsArgv(node.getSourceFile());
}

/**
 * Whether the call has a schema from an earlier build that may set `classic`. Only an object
 * literal can show that it does not: a packed schema, a spread or a computed key could hide the
 * field.
 */
export function mayHaveClassicSchema({ node }: FoundCall): boolean {
  const [, , argument] = node.arguments;
  if (!argument) return false;
  const schema = unwrap(argument);
  if (!isObjectLiteralExpression(schema)) return true;
  return schema.properties
    .map((property) => getKeyText(getChild(property, 'name')))
    .some((key) => key === undefined || key === 'classic');
}
