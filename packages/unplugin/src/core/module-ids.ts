import { isAbsolute, relative, resolve } from 'node:path';
import { SOURCE_FILE } from '@zeroarg/compiler';

export function isDependency(file: string): boolean {
  return relative('', file).split(/[\\/]/).includes('node_modules');
}

/** Returns the path behind a module id, or undefined for a virtual module or an asset (`?raw`). */
export function sourceFileForId(id: string): string | undefined {
  const [, path = id, query = ''] = /^(.*?\.[cm]?[jt]sx?)(\?.*)$/s.exec(id) ?? [];
  const isAsset = /[?&](raw|url|inline|worker|sharedworker)\b/.test(query);
  return isAbsolute(path) && !path.includes('\0') && SOURCE_FILE.test(path) && !isAsset
    ? resolve(path)
    : undefined;
}
