import { basename, dirname, join } from 'node:path';
import { isJavaScript } from '../files.js';

export interface ModuleEntry {
  file: string;
  text: string;
}

export function isCommonJs(file: string, text: string): boolean {
  if (/\.c[jt]s$/.test(file) && !/^\s*export\s+(?!=)/m.test(text)) return true;
  return (
    isJavaScript(file) &&
    !file.endsWith('.mjs') &&
    !/^\s*(import\s*[\w{*'"]|export\b)|import\.meta/m.test(
      text.replace(/^\s*(import|export) type\b/gm, ''),
    ) &&
    /\b(require\s*\(|module\.exports|exports\.)/.test(text)
  );
}

/** The program that makes a module's exports its commands. Help does not load the module. */
export function moduleEntry(module: string, text: string): ModuleEntry {
  const specifier = JSON.stringify(`./${basename(module)}`);
  const [extension, header, load] = isCommonJs(module, text)
    ? ['cjs', "// @ts-check\nconst zeroarg = require('zeroarg');", 'require']
    : ['mjs', "import zeroarg from 'zeroarg';", 'import'];
  return {
    file: join(dirname(module), `zeroarg-entry.${extension}`),
    text: `${header}\nzeroarg(() => ${load}(${specifier}));\n`,
  };
}
