// yargs-parser loads the file of a `config` hint with `require`, so that file may be a script. This
// applies only to that hint: the `@config` tag and the `configFiles` setting never run a file.
import { findFormat, parseWithFormat } from '../../node/config/config-formats.js';
import type { FileReader } from '../../node/config/config.js';
import { readConfigFile } from '../../node/config/read-config-file.js';
import type { NodeSetup } from '../../node/core/stages.js';
import { attempt } from '../../pipeline/parse-error.js';
import { isThenable } from '../../utils/objects.js';

/** An ES module gives its default export, or else its named exports. */
function loadScript(path: string): unknown {
  const file = process.getBuiltinModule('node:path').resolve(path);
  const exported: unknown = process.getBuiltinModule('node:module').createRequire(file)(file);
  const isModule = process.getBuiltinModule('node:util').types.isModuleNamespaceObject(exported);
  const data: unknown = isModule ? (Object(exported).default ?? { ...Object(exported) }) : exported;
  if (isThenable(data)) throw new Error('it must export an object, not a promise');
  return data;
}

/** Returns false if the file is not a script, or if `configFormats` has a parser for its ending. */
export function findScriptReader(path: string, setup: NodeSetup): FileReader | false {
  const [ending] = /\.[cm]?js$/.exec(path) ?? [];
  if (!ending || findFormat(path, setup.settings)) return false;
  // The ordinary reader knows whether a missing file is an error, and how to report it.
  if (!process.getBuiltinModule('node:fs').existsSync(path)) return false;
  return (_path, origin) => {
    // A file that holds JSON is read as JSON, whatever its ending.
    const json = attempt(() => readConfigFile(path, origin, setup));
    if (!json.error) return json.value.data;
    return parseWithFormat([ending, () => loadScript(path)], '', origin, setup.schema);
  };
}
