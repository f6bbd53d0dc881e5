// Keeps stale schemas out of the caches and watchers of Rollup, Rolldown, Vite and Vitest.
import { readText } from '@zeroarg/compiler';
import type { UnpluginBuildContext } from 'unplugin';
import { sourceFileForId } from '../../core/module-ids.js';
import type { AdapterContext } from '../../core/adapter-context.js';
import { SignalFile } from '../../core/signal-file.js';

export interface DevServer {
  config: { server: { watch?: unknown } };
  watcher: { emit(event: 'change', file: string): void };
}

/** If the generator returns false, Vitest does not cache the module. */
type DefineCacheKey = (generator: (module: { id: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  /** The same function, under its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

export class RollupInvalidator {
  server: DevServer | undefined;
  private isWatching = false;
  private readonly signal = new SignalFile();

  constructor(private readonly context: AdapterContext) {}

  attachServer(server: DevServer): void {
    this.server = server;
    if (server.config.server.watch !== null)
      this.context.watcher.start(() => this.invalidateServerModules());
  }

  /** A dev server has a single build, which lasts until the server closes. */
  startBuild(watchMode: boolean): void {
    this.isWatching = watchMode && !this.server;
    if (this.isWatching) this.context.watcher.startBuild();
    this.context.session.refresh();
  }

  /**
   * The signal is repeated at each poll, because the host starts watching some time after a build.
   */
  endBuild(): void {
    if (this.isWatching) this.context.watcher.start(() => this.signal.touch());
    else this.close();
  }

  /** A dev server keeps a module's transform when only a type that it imports has changed. */
  invalidateServerModules(): void {
    if (!this.server) return;
    const outdated = this.context.session.outdated();
    this.context.session.refresh();
    for (const file of outdated) this.server.watcher.emit('change', file);
  }

  watchSignalFile(context: UnpluginBuildContext): void {
    if (!this.isWatching) return;
    this.signal.create();
    context.addWatchFile(this.signal.path);
  }

  /**
   * These hosts cache a module by its own text alone, so they must not cache a module with a call.
   */
  mayCall(id: string): boolean {
    const file = this.context.shouldCompile(id) && sourceFileForId(id);
    return !!file && this.context.session.mayCall(file, readText(file) ?? '');
  }

  configureVitest(context: VitestContext): void {
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
    define?.(({ id }) => (this.mayCall(id) ? false : undefined));
  }

  close(): void {
    this.context.watcher.stop();
    this.signal.remove();
    this.context.session.close();
  }
}
