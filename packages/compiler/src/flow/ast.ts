// Flow's parser, loaded only when a Flow file is met.
import { createRequire } from 'node:module';
import { FatalError } from '../diagnostics/diagnostic.js';

/** The parser ships no TypeScript declarations, so its nodes are read through `one` and `many`. */
export interface FlowNode {
  type: string;
  range: [start: number, end: number];
  [part: string]: unknown;
}

export const requireFlowPackage = createRequire(import.meta.url);

function isNode(value: unknown): value is FlowNode {
  return typeof value === 'object' && value !== null && 'type' in value && 'range' in value;
}

export function getNode(node: FlowNode | undefined, part: string): FlowNode | undefined {
  const value = node?.[part];
  return isNode(value) ? value : undefined;
}

export function getNodes(node: FlowNode | undefined, part: string): FlowNode[] {
  const value = node?.[part];
  return Array.isArray(value) ? value.filter(isNode) : [];
}

const NOT_CHILDREN = new Set(['parent', 'comments', 'tokens', 'docblock', 'interpreter', 'range']);

export function getChildren(node: FlowNode): FlowNode[] {
  const children: FlowNode[] = [];
  for (const part in node) {
    const value = node[part];
    if (typeof value !== 'object' || NOT_CHILDREN.has(part)) continue;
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

/** For a file that may not be Flow at all. */
export function tryParseFlow(text: string): FlowNode | undefined {
  try {
    return parseFlow('', text);
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
}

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
