// What the rules share: a visitor for every kind of import, and the types of oxlint's plugin API.

/**
 * @typedef {{ source?: { value?: unknown } | null }} SyntaxNode
 * @typedef {{ filename: string, report(problem: { node: SyntaxNode, message: string }): void }}
 * Context
 * @typedef {Record<string, (node: SyntaxNode) => void>} Visitor
 * @typedef {{ create(context: Context): Visitor }} Rule
 */

/**
 * Visits static, dynamic and type-only imports, and re-exports.
 *
 * @param {Context} context
 * @param {(specifier: string) => string | undefined} check Returns a message if the import is not
 * allowed
 * @returns {Visitor}
 */
export function checkImports(context, check) {
  /** @param {SyntaxNode} node */
  const visit = (node) => {
    const specifier = node.source?.value;
    const message = typeof specifier === 'string' && check(specifier);
    if (message) context.report({ node, message });
  };
  return {
    ImportDeclaration: visit,
    ImportExpression: visit,
    ExportAllDeclaration: visit,
    ExportNamedDeclaration: visit,
    TSImportType: visit,
  };
}
