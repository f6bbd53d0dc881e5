// Parses Flow and reads its syntax tree. The parser is loaded only when a Flow file is found.
import { createRequire } from 'node:module';
import { FatalError } from '../diagnostics/diagnostic.js';

/**
 * The parser has no TypeScript declarations, so a node's fields are read with `getNode` and
 * `getNodes`.
 */
export interface FlowNode {
  type: string;
  range: [start: number, end: number];
  [field: string]: unknown;
}

export const requireFlowPackage = createRequire(import.meta.url);

function isNode(value: unknown): value is FlowNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'range' in value;
}

export function getNode(node: FlowNode | undefined, field: string): FlowNode | undefined {
  const value = node?.[field];
  return isNode(value) ? value : undefined;
}

export function getNodes(node: FlowNode | undefined, field: string): FlowNode[] {
  const value = node?.[field];
  return Array.isArray(value) ? value.filter(isNode) : [];
}

const NON_CHILD_FIELDS = new Set([
  'parent',
  'comments',
  'tokens',
  'docblock',
  'interpreter',
  'range',
]);

/** Returns the children in source order. */
export function getChildren(node: FlowNode): FlowNode[] {
  const children: FlowNode[] = [];
  for (const field in node) {
    const value = node[field];
    if (typeof value !== 'object' || NON_CHILD_FIELDS.has(field)) continue;
    for (const each of Array.isArray(value) ? value : [value])
      if (isNode(each)) children.push(each);
  }
  return children.toSorted((a, b) => a.range[0] - b.range[0]);
}

export function parseFlow(file: string, text: string): FlowNode {
  const { parse }: { parse(text: string, options: object): FlowNode } =
    requireFlowPackage('flow-parser');
  try {
    return parse(text, { flow: 'all', allowReturnOutsideFunction: true });
  } catch (error) {
    const {
      message = '',
      loc = { line: 1, column: 0 },
    }: { message?: string; loc?: { line: number; column: number } } = Object(error);
    const offset = text
      .split('\n', loc.line - 1)
      .reduce((sum, line) => sum + line.length + 1, loc.column);
    throw new FatalError(
      `Flow cannot parse this: ${message.split('\n')[0]?.replace(/ \(\d+:\d+\)$/, '')}`,
      'correct the syntax',
      file,
      offset,
    );
  }
}

/** Returns undefined on a syntax error. Use it for a file that may not be Flow at all. */
export function tryParseFlow(text: string): FlowNode | undefined {
  try {
    return parseFlow('', text);
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}

/** Returns the node itself and every node below it. */
export function getDescendants(node: FlowNode): FlowNode[] {
  const all = [node];
  for (const each of all) for (const child of getChildren(each)) all.push(child);
  return all;
}

/** An enum's members, each with the source text of its value. */
export function getEnumMembers(declaration: FlowNode): { name: string; value: string }[] {
  const body = getNode(declaration, 'body');
  return getNodes(body, 'members').map((member) => {
    const name = String(getNode(member, 'id')?.name);
    const implied = body?.type === 'EnumSymbolBody' ? `Symbol("${name}")` : `"${name}"`;
    return { name, value: String(getNode(member, 'init')?.raw ?? implied) };
  });
}
