// Keeps stale schemas out of the caches and watchers of Rollup, Rolldown, Vite and Vitest.
import { readText } from '@zeroarg/compiler';
import type { UnpluginBuildContext } from 'unplugin';
import { sourceFileForId } from '../../core/module-ids.js';
import type { AdapterContext } from '../../core/adapter-context.js';
import { PollingWatcher } from '../../core/polling-watcher.js';
import { SignalFile } from './signal-file.js';

export interface DevServer {
  config: { server: { watch?: unknown } };
  watcher: { emit(event: 'change', file: string): void };
}

/** A generator that gives false keeps a module out of the cache. */
type DefineCacheKey = (generator: (module: { id: string }) => false | undefined) => void;

interface VitestContext {
  defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

export class RollupInvalidator {
  server: DevServer | undefined;
  private isWatching = false;
  private readonly watcher: PollingWatcher;
  private readonly signal = new SignalFile();

  constructor(private readonly setup: AdapterContext) {
    this.watcher = new PollingWatcher(setup.session);
  }

  attachServer(server: DevServer): void {
    this.server = server;
    if (server.config.server.watch !== null)
      this.watcher.start(() => this.invalidateServerModules());
  }

  /** A server has one build, as long as its life. */
  startBuild(watchMode: boolean): void {
    this.isWatching = watchMode && !this.server;
    if (this.isWatching) this.watcher.stop();
    this.setup.session.refresh();
  }

  /** The host starts to watch only some time after its build, so one signal may be lost. */
  endBuild(): void {
    if (this.isWatching) this.watcher.start(() => this.signal.touch());
    else this.close();
  }

  /** A server would keep a module's transform where only an import of it has changed. */
  invalidateServerModules(): void {
    if (!this.server) return;
    const outdated = this.setup.session.outdated();
    this.setup.session.refresh();
    for (const file of outdated) this.server.watcher.emit('change', file);
  }

  watchSignalFile(context: UnpluginBuildContext): void {
    if (this.isWatching) context.addWatchFile(this.signal.path);
  }

  /** These caches know a module by its own text alone, so they must not keep one that has a call. */
  mayCall(id: string): boolean {
    const file = this.setup.shouldCompile(id) && sourceFileForId(id);
    return !!file && this.setup.session.mayCall(file, readText(file) ?? '');
  }

  configureVitest(context: VitestContext): void {
    const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
    define?.(({ id }) => (this.mayCall(id) ? false : undefined));
  }

  close(): void {
    this.watcher.stop();
    this.signal.remove();
    this.setup.session.close();
  }
}
