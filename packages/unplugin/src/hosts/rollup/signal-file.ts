import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Rollup and Rolldown give a plugin no way to ask for a build, but to change a file that they watch. */
export class SignalFile {
  private folder: string | undefined;
  private count = 0;

  get path(): string {
    if (!this.folder) {
      this.folder = mkdtempSync(join(realpathSync(tmpdir()), 'zeroarg-watch-'));
      process.once('exit', this.remove);
      this.touch();
    }
    return join(this.folder, 'signal');
  }

  touch(): void {
    writeFileSync(this.path, String(this.count++));
  }

  readonly remove = (): void => {
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
    this.folder = undefined;
    process.off('exit', this.remove);
  };
}
