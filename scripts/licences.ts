import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

const PACKAGE_FOLDER = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;
const LEGAL_FILE = /^(licen[cs]e|notice)\b/i;

/** Puts the licence of each package that was built into the output beside it. */
export function writeLicences({ outputs }: Metafile, outdir: string): void {
  const inputs = Object.values(outputs).flatMap((output) => Object.keys(output.inputs));
  const packages = new Map(
    inputs.flatMap((input): [string, string][] => {
      const [folder, name] = PACKAGE_FOLDER.exec(input) ?? [];
      return folder && name ? [[name, folder]] : [];
    }),
  );
  for (const [name, folder] of packages) {
    const files = readdirSync(folder).filter((file) => LEGAL_FILE.test(file));
    if (!files.length) throw new Error(`${name} is built in, but has no licence file`);
    const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
    const flat = name.replace('@', '').replace('/', '-');
    writeFileSync(join(outdir, `${flat}.LICENSE.txt`), texts.join('\n'));
  }
}
