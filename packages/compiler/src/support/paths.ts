// Compares paths as the file system does. The platform is a parameter, so that Windows's rules can
// be tested anywhere.
import path, { type PlatformPath } from 'node:path';

export class PathRules {
  constructor(
    private readonly platform: PlatformPath,
    private readonly ignoresCase: boolean,
  ) {}

  /** Returns the same string for every spelling of a path, for use as a map key. */
  key(file: string): string {
    const resolved = this.platform.resolve(file);
    return this.ignoresCase ? resolved.toLowerCase() : resolved;
  }

  isSame(a: string, b: string): boolean {
    return this.key(a) === this.key(b);
  }

  /**
   * The path of a file relative to a folder, or undefined if the file is not inside that folder.
   */
  relativeInside(folder: string, file: string): string | undefined {
    const start = this.platform.join(this.key(folder), this.platform.sep);
    return this.key(file).startsWith(start)
      ? this.platform.resolve(file).slice(start.length)
      : undefined;
  }

  /** The root of the package in node_modules that contains a file, if there is such a package. */
  installedPackage(file: string): string | undefined {
    const segments = this.platform.resolve(file).split(this.platform.sep);
    const start = segments.lastIndexOf('node_modules') + 1;
    const end = start + (segments[start]?.startsWith('@') ? 2 : 1);
    return start && end < segments.length
      ? segments.slice(0, end).join(this.platform.sep)
      : undefined;
  }
}

export const paths = new PathRules(path, ['win32', 'darwin'].includes(process.platform));
