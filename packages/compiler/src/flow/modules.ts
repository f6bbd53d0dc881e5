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
  /** Once this is set, a file that does not parse is skipped instead of failing the compilation. */
  ignoresParseErrors = false;
  private readonly modules = new Map<string, FlowModule | undefined>();

  constructor(
    private readonly isAllFlow: boolean,
    private readonly getText: (file: string) => string,
    private readonly tracker: DependencyTracker,
  ) {}

  isFlowFile(file: string): boolean {
    return isFlow(file, this.getText(file), this.isAllFlow);
  }

  /**
   * @param mustParse Whether a syntax error is fatal. By default it is not fatal in an installed
   * package, which may use old syntax in a file that the signature does not need.
   */
  translate(file: string, mustParse = !isInstalled(file)): FlowModule | undefined {
    if (this.modules.has(file)) return this.modules.get(file);
    try {
      this.modules.set(file, { ...translateFlow(file, this.getText(file)), file });
    } catch (error) {
      if ((mustParse && !this.ignoresParseErrors) || !(error instanceof FatalError)) throw error;
      this.modules.set(file, undefined);
    }
    return this.modules.get(file);
  }

  /**
   * The translation that a Flow file sees when it imports `file`, or undefined if `file` is not
   * Flow.
   */
  importFromFlow(file: string, importsTypes: boolean): FlowModule | undefined {
    if (!isJavaScript(file.replace(/\.flow$/, ''))) return undefined;
    if (isJavaScript(file) && this.tracker.fileExists(`${file}.flow`))
      return this.translate(`${file}.flow`);
    if (this.isFlowFile(file)) return this.translate(file);
    if (isInstalled(file) && !importsTypes) return undefined;
    const module = this.translate(file, importsTypes && !isInstalled(file));
    return module?.hasTypes ? module : undefined;
  }

  /**
   * The translation that a TypeScript or plain JavaScript file sees when it imports `file`. Types
   * in the file itself, whether Flow or JSDoc, take precedence over a `.flow` file beside it.
   */
  importFromNonFlow(file: string): FlowModule | undefined {
    if (this.isFlowFile(file)) return this.translate(file);
    const hasJsdocTypes = /@(param|type|typedef)\s*\{/.test(this.getText(file));
    return !hasJsdocTypes && this.tracker.fileExists(`${file}.flow`)
      ? this.translate(`${file}.flow`)
      : undefined;
  }
}
