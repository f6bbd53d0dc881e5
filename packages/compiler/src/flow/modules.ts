// Finds the Flow source behind an import, and translates each such file once.
import { FatalProblem } from '../diagnostic.js';
import { isJavaScript } from '../files.js';
import type { Consulted } from '../inputs/consulted.js';
import { isFlow, isInstalled } from './pragma.js';
import { translateFlow, type Translation } from './translate.js';

export interface FlowModule extends Translation {
  file: string;
}

export class FlowModules {
  /** No further file need parse. */
  isForgiving = false;
  private readonly modules = new Map<string, FlowModule | undefined>();

  constructor(
    private readonly all: boolean,
    private readonly textOf: (file: string) => string,
    private readonly consulted: Consulted,
  ) {}

  saysFlow(file: string): boolean {
    return isFlow(file, this.textOf(file), this.all);
  }

  /** Old syntax in a dependency, which the signature may not need at all, fails no build. */
  translate(file: string, mustParse = !isInstalled(file)): FlowModule | undefined {
    if (this.modules.has(file)) return this.modules.get(file);
    try {
      this.modules.set(file, { ...translateFlow(file, this.textOf(file)), file });
    } catch (error) {
      if ((mustParse && !this.isForgiving) || !(error instanceof FatalProblem)) throw error;
      this.modules.set(file, undefined);
    }
    return this.modules.get(file);
  }

  /** What a Flow file gets when it imports this one. Nothing where that is not Flow. */
  forFlow(file: string, takesTypes: boolean): FlowModule | undefined {
    if (!isJavaScript(file.replace(/\.flow$/, ''))) return undefined;
    if (isJavaScript(file) && this.consulted.probe(`${file}.flow`))
      return this.translate(`${file}.flow`);
    if (this.saysFlow(file)) return this.translate(file);
    if (isInstalled(file) && !takesTypes) return undefined;
    const module = this.translate(file, takesTypes && !isInstalled(file));
    return module?.hasTypes ? module : undefined;
  }

  /** What TypeScript or JSDoc gets: a file's own types, in either language, come first. */
  forOthers(file: string): FlowModule | undefined {
    if (this.saysFlow(file)) return this.translate(file);
    const hasJsdocTypes = /@(param|type|typedef)\s*\{/.test(this.textOf(file));
    return !hasJsdocTypes && this.consulted.probe(`${file}.flow`)
      ? this.translate(`${file}.flow`)
      : undefined;
  }
}
