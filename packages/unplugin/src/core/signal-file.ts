import { mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isFolder } from '@zeroarg/compiler';

/**
 * A temporary file that the host watches. esbuild, Rollup and Rolldown give a plugin no way to ask
 * for a rebuild, except by changing a watched file.
 */
export class SignalFile {
  private reservedFolder: string | undefined;
  private isCreated = false;
  private count = 0;

  /** Nothing is at this path until `create` or `touch` is called. */
  get path(): string {
    return join(this.folder, 'signal');
  }

  create(): void {
    if (!this.isCreated) this.touch();
  }

  touch(): void {
    if (!this.isCreated) {
      mkdirSync(this.folder, { mode: 0o700 });
      this.isCreated = true;
      process.once('exit', this.remove);
    }
    writeFileSync(this.path, String(this.count++));
  }

  readonly remove = (): void => {
    if (this.isCreated) rmSync(this.folder, { recursive: true, force: true });
    this.isCreated = false;
    process.off('exit', this.remove);
  };

  private get folder(): string {
    if (this.reservedFolder) return this.reservedFolder;
    const parent = isFolder(tmpdir()) ? realpathSync(tmpdir()) : tmpdir();
    // An `import` of this module would load all of Web Crypto too.
    const id = process.getBuiltinModule('node:crypto').randomUUID();
    return (this.reservedFolder = join(parent, `zeroarg-watch-${id}`));
  }
}
