// Compares paths as the file system does.
import path, { type PlatformPath } from 'node:path';

export class PathRules {
  constructor(
    private readonly platform: PlatformPath,
    private readonly ignoresCase: boolean,
  ) {}

  /** The same text for every spelling of a path. */
  key(file: string): string {
    const resolved = this.platform.resolve(file);
    return this.ignoresCase ? resolved.toLowerCase() : resolved;
  }

  isSame(a: string, b: string): boolean {
    return this.key(a) === this.key(b);
  }

  /** The way down from a folder to what lies in it. To another drive there is none. */
  relativeInside(folder: string, file: string): string | undefined {
    const start = this.platform.join(this.key(folder), this.platform.sep);
    return this.key(file).startsWith(start)
      ? this.platform.resolve(file).slice(start.length)
      : undefined;
  }

  /** The folder of the package in node_modules that holds a file. */
  installedPackage(file: string): string | undefined {
    const parts = this.platform.resolve(file).split(this.platform.sep);
    const start = parts.lastIndexOf('node_modules') + 1;
    const end = start + (parts[start]?.startsWith('@') ? 2 : 1);
    return start && end < parts.length ? parts.slice(0, end).join(this.platform.sep) : undefined;
  }
}

export const paths = new PathRules(path, ['win32', 'darwin'].includes(process.platform));
