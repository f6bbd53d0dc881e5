// Writes the members of a Flow object type, interface or declared class.
import { type FlowNode, getNodes, getNode } from './ast.js';
import { joinPieces, type Piece, ts, unsupported } from './pieces.js';

/** What a member needs of the printer of types. */
interface Printer {
  copy(node: FlowNode | undefined): Piece[];
  type(node: FlowNode | undefined): Piece[];
  signature(node: FlowNode | undefined, arrow: string): Piece[];
  docBetween(start: number, node: FlowNode): string;
}

interface Member {
  node: FlowNode;
  doc: string;
}

export function isPrototype(property: FlowNode): boolean {
  const key = getNode(property, 'key');
  return (key?.name ?? key?.value) === '__proto__' && !property.computed && !property.shorthand;
}

function hasNoPrototype(property: FlowNode): boolean {
  return isPrototype(property) && getNode(property, 'value')?.type === 'NullLiteralTypeAnnotation';
}

function membersOf(object: FlowNode | undefined, print: Printer): Member[] {
  const nodes = ['properties', 'indexers', 'callProperties', 'internalSlots']
    .flatMap((part) => getNodes(object, part))
    .toSorted((a, b) => a.range[0] - b.range[0]);
  return nodes
    .map((node, index) => ({
      node,
      doc: print.docBetween(nodes[index - 1]?.range[1] ?? object?.range[0] ?? 0, node),
    }))
    .filter(({ node }) => !hasNoPrototype(node));
}

/** Whether TypeScript can write it between the same braces as a property. */
function isPlain(node: FlowNode): boolean {
  if (node.type === 'ObjectTypeIndexer')
    return /^(String|Number|Symbol)TypeAnnotation$/.test(getNode(node, 'key')?.type ?? '');
  return !/Spread|Mapped/.test(node.type) && !isPrototype(node);
}

export function hasOnlyPlainMembers(object: FlowNode | undefined, print: Printer): boolean {
  return membersOf(object, print).every(({ node }) => isPlain(node));
}

function plainMember(node: FlowNode, print: Printer): Piece[] {
  const [key, value] = [getNode(node, 'key'), getNode(node, 'value')];
  if (node.type === 'ObjectTypeIndexer') return ts`[key: ${print.type(key)}]: ${print.type(value)}`;
  if (node.type === 'ObjectTypeCallProperty' || getNode(node, 'id')?.name === 'call')
    return print.signature(value, ': ');
  // Neither an internal slot nor `@@iterator` is a name that a program can give.
  if (!key || String(key.name).startsWith('@@')) return [];
  const name = ts`${print.copy(key)}${node.optional ? '?' : ''}`;
  if (node.kind === 'get' || node.kind === 'set')
    return ts`${node.kind} ${name}${print.signature(value, ': ')}`;
  return node.method
    ? ts`${name}${print.signature(value, ': ')}`
    : ts`${name}: ${print.type(value)}`;
}

function braces(members: Member[], print: Printer): Piece[] {
  const lines = members.flatMap(({ node, doc }) => {
    const member = plainMember(node, print);
    return member.length ? ts`\n${doc}${node.static ? 'static ' : ''}${member};` : [];
  });
  return ts`{${lines}\n}`;
}

/** An instance is never made from words, so its indexers and its prototype do not matter. */
export function printClassBody(body: FlowNode | undefined, print: Printer): Piece[] {
  const isNamed = ({ node }: Member): boolean => node.type === 'ObjectTypeProperty';
  return braces(membersOf(body, print).filter(isNamed), print);
}

function mappedType(node: FlowNode, print: Printer): Piece[] {
  if (getNode(node, 'nameType')) return unsupported(node, 'RenamingMappedType');
  const source = getNode(node, 'sourceType');
  // Only a bare `keyof` keeps optional properties optional, in both languages.
  const keys =
    source?.type === 'KeyofTypeAnnotation'
      ? ts`keyof ${print.type(getNode(source, 'argument'))}`
      : print.type(source);
  const mark = node.optional === 'MinusOptional' ? '-?' : node.optional ? '?' : '';
  const name = String(getNode(node, 'keyTparam')?.name);
  return ts`{ [${name} in ${keys}]${mark}: ${print.type(getNode(node, 'propType'))} }`;
}

/** Members with no spread among them. */
function ownMembers(members: Member[], print: Printer): Piece[] {
  const plain = members.filter(({ node }) => isPlain(node));
  const others = members
    .filter(({ node }) => !isPlain(node))
    .map(({ node }): Piece[] => {
      if (node.type === 'ObjectTypeMappedTypeProperty') return mappedType(node, print);
      const value = print.type(getNode(node, 'value'));
      return isPrototype(node)
        ? unsupported(node, 'Prototype')
        : ts`__flow.Dictionary<${print.type(getNode(node, 'key'))}, ${value}>`;
    });
  if (!others.length) return braces(plain, print);
  return ts`(${joinPieces(plain.length ? [braces(plain, print), ...others] : others, ' & ')})`;
}

function spreadType(node: FlowNode | undefined, print: Printer): Piece[] {
  return node?.type === 'NullableTypeAnnotation'
    ? ts`Partial<${print.type(getNode(node, 'typeAnnotation'))}>`
    : print.type(node);
}

/** A spread splits the members into runs, each of which is laid over those before it. */
export function printObjectType(object: FlowNode, print: Printer): Piece[] {
  let below: Piece[] | undefined;
  let run: Member[] = [];
  const lay = (how: 'Replace' | 'Spread', above: Piece[]): void => {
    below = below ? ts`__flow.${how}<${below}, ${above}>` : above;
  };
  const endRun = (): void => {
    if (run.length) lay('Replace', ownMembers(run, print));
    run = [];
  };
  for (const member of membersOf(object, print)) {
    if (member.node.type === 'ObjectTypeSpreadProperty') {
      endRun();
      lay('Spread', ts`__flow.Spreadable<${spreadType(getNode(member.node, 'argument'), print)}>`);
    } else run.push(member);
  }
  endRun();
  return below ?? ['{}'];
}
