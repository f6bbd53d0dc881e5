// Flow's parser, loaded only when a Flow file is met.
import { createRequire } from 'node:module';
import { FatalProblem } from '../diagnostic.js';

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

export function one(node: FlowNode | undefined, part: string): FlowNode | undefined {
  const value = node?.[part];
  return isNode(value) ? value : undefined;
}

export function many(node: FlowNode | undefined, part: string): FlowNode[] {
  const value = node?.[part];
  return Array.isArray(value) ? value.filter(isNode) : [];
}

const NOT_CHILDREN = new Set(['parent', 'comments', 'tokens', 'docblock', 'interpreter', 'range']);

export function childrenOf(node: FlowNode): FlowNode[] {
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
    throw new FatalProblem(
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
    if (error instanceof FatalProblem) return undefined;
    throw error;
  }
}

export function descendantsOf(node: FlowNode): FlowNode[] {
  const all = [node];
  for (const each of all) for (const child of childrenOf(each)) all.push(child);
  return all;
}

/** An enum's members, each with the source text of its value. */
export function enumMembers(declaration: FlowNode): { name: string; value: string }[] {
  const body = one(declaration, 'body');
  return many(body, 'members').map((member) => {
    const name = String(one(member, 'id')?.name);
    const implied = body?.type === 'EnumSymbolBody' ? `Symbol("${name}")` : `"${name}"`;
    return { name, value: String(one(member, 'init')?.raw ?? implied) };
  });
}
