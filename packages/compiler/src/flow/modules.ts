// Finds the Flow source behind an import, and translates each such file once.
import { FatalError } from '../diagnostics/diagnostic.js';
import { isJavaScript } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { isFlow, isInstalled } from './pragma.js';
import { translateFlow, type Translation } from './translate.js';

export interface FlowModule extends Translation {
  file: string;
}

export class FlowModules {
  /** No further file need parse. */
  ignoresParseErrors = false;
  private readonly modules = new Map<string, FlowModule | undefined>();

  constructor(
    private readonly all: boolean,
    private readonly textOf: (file: string) => string,
    private readonly consulted: DependencyTracker,
  ) {}

  isFlowFile(file: string): boolean {
    return isFlow(file, this.textOf(file), this.all);
  }

  /** Old syntax in a dependency, which the signature may not need at all, fails no build. */
  translate(file: string, mustParse = !isInstalled(file)): FlowModule | undefined {
    if (this.modules.has(file)) return this.modules.get(file);
    try {
      this.modules.set(file, { ...translateFlow(file, this.textOf(file)), file });
    } catch (error) {
      if ((mustParse && !this.ignoresParseErrors) || !(error instanceof FatalError)) throw error;
      this.modules.set(file, undefined);
    }
    return this.modules.get(file);
  }

  /** What a Flow file gets when it imports this one. Nothing where that is not Flow. */
  importFromFlow(file: string, takesTypes: boolean): FlowModule | undefined {
    if (!isJavaScript(file.replace(/\.flow$/, ''))) return undefined;
    if (isJavaScript(file) && this.consulted.fileExists(`${file}.flow`))
      return this.translate(`${file}.flow`);
    if (this.isFlowFile(file)) return this.translate(file);
    if (isInstalled(file) && !takesTypes) return undefined;
    const module = this.translate(file, takesTypes && !isInstalled(file));
    return module?.hasTypes ? module : undefined;
  }

  /** What TypeScript or JSDoc gets: a file's own types, in either language, come first. */
  importFromNonFlow(file: string): FlowModule | undefined {
    if (this.isFlowFile(file)) return this.translate(file);
    const hasJsdocTypes = /@(param|type|typedef)\s*\{/.test(this.textOf(file));
    return !hasJsdocTypes && this.consulted.fileExists(`${file}.flow`)
      ? this.translate(`${file}.flow`)
      : undefined;
  }
}
