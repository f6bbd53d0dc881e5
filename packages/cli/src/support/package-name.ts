import { paths } from '@zeroarg/compiler';

/** The name of the package in node_modules that contains the file, if there is one. */
export function installedPackageName(file: string): string | undefined {
  return paths.installedPackage(file)?.replaceAll('\\', '/').split('/node_modules/').at(-1);
}

/** Users cannot edit a dependency, so for a dependency's file the fix is to leave it unbundled. */
export function suggestFix(file: string, fixForOwnFile: string): string {
  const name = installedPackageName(file);
  return name ? `leave the package out: --external ${name}` : fixForOwnFile;
}
