import { paths } from '@zeroarg/compiler';

/** The name of the installed package that holds a file. */
export function installedPackageName(file: string): string | undefined {
  return paths.installedPackage(file)?.replaceAll('\\', '/').split('/node_modules/').at(-1);
}
