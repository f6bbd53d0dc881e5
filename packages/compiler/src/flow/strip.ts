// Turns a Flow file into JavaScript that can run.
import type MagicString from 'magic-string';
import {
  getChildren,
  getEnumMembers,
  type FlowNode,
  getNode,
  parseFlow,
  requireFlowPackage,
} from './ast.js';

/** Builds an enum object with Flow's methods, so that the output needs no runtime package. */
const CREATE_ENUM =
  '((members) => { const names = new Map(Object.keys(members).map((name) => [members[name], name])); ' +
  'return Object.freeze(Object.defineProperties(members, { isValid: { value: (value) => names.has(value) }, ' +
  'cast: { value: (value) => (names.has(value) ? value : undefined) }, members: { value: () => names.keys() }, ' +
  'getName: { value: (value) => names.get(value) } })); })';

/**
 * Enums are the only Flow syntax that exists at run time, and flow-remove-types leaves them alone.
 */
export function lowerEnums(file: string, edits: MagicString): void {
  // This test only spares a file with no enum from being parsed.
  if (!/\benum\s/.test(edits.original)) return;
  const visit = (node: FlowNode): void => {
    const declaration =
      node.type === 'ExportDefaultDeclaration' ? getNode(node, 'declaration') : node;
    if (declaration?.type !== 'EnumDeclaration') return getChildren(node).forEach(visit);
    const name = String(getNode(declaration, 'id')?.name);
    const members = getEnumMembers(declaration).map((member) => `${member.name}: ${member.value}`);
    const exported = declaration === node ? '' : ` export default ${name};`;
    edits.overwrite(
      ...node.range,
      `const ${name} = ${CREATE_ENUM}({ ${members.join(', ')} });${exported}`,
    );
  };
  visit(parseFlow(file, edits.original));
}

/** Replaces types with spaces, so that no other token moves and the source map stays correct. */
export function stripFlow(file: string, text: string): string {
  const removeTypes: (text: string, options: object) => object =
    requireFlowPackage('flow-remove-types');
  try {
    return removeTypes(text, { all: true, removeEmptyImports: true }).toString();
  } catch (error) {
    // If the cause is a syntax error, this throws it as a `FatalError` with a position.
    parseFlow(file, text);
    throw error;
  }
}
