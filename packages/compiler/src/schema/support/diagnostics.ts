// Collects what the builder has to tell the author: errors, warnings, and what it left out.
import type { LeftOut } from '@zeroarg/runtime';
import type { DiagnosticMessage, Doc, Span, Tag } from '../../signature/signature.js';

/** A diagnostic that has a span, but no line and column yet. */
export interface SpanDiagnostic extends DiagnosticMessage {
  severity: 'error' | 'warning';
  span: Span;
  /**
   * The code is valid, but a command line cannot call it. A module may leave such an export out.
   */
  unsupported?: boolean;
  /** It is about a library's export, so it is of no use to someone who runs a different export. */
  isAboutLibrary?: boolean;
  /** The tags that are to blame for an error. */
  tags?: Tag[];
}

export class DiagnosticCollector {
  readonly list: SpanDiagnostic[] = [];
  readonly leftOut: LeftOut[] = [];
  /** The command names of a library's exports that could not become commands. */
  readonly skippedExports: string[] = [];

  get errors(): SpanDiagnostic[] {
    return this.list.filter(({ severity }) => severity === 'error');
  }

  error(span: Span, message: string, fix: string, unsupported = false): void {
    this.list.push({ severity: 'error', span, message, fix, unsupported });
  }

  warn(span: Span, message: string, fix: string): void {
    this.list.push({ severity: 'warning', span, message, fix });
  }

  /** @param owner The span of the declaration that the comment describes */
  addDocWarnings({ warnings = [] }: Doc, owner: Span): void {
    for (const { span = owner, message, fix } of warnings) this.warn(span, message, fix);
  }

  /** @param command The name of the subcommand that `other` is about, to put before its names */
  merge(other: DiagnosticCollector, command = ''): void {
    const qualify = (name: string): string => `${command} ${name}`.trim();
    for (const diagnostic of other.list) this.list.push(diagnostic);
    for (const name of other.skippedExports) this.skippedExports.push(qualify(name));
    for (const { name, reason } of other.leftOut)
      this.leftOut.push({ name: qualify(name), reason });
  }
}

export function distinctLeftOut(entries: LeftOut[]): LeftOut[] {
  return [...new Map(entries.map((entry) => [`${entry.name} ${entry.reason}`, entry])).values()];
}

/** Stops the building of a command whose types exceed one of the `LIMITS`. */
export class LimitExceededError extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export const MAX_LISTED_NAMES = 8;

/** Lists names in a message. A long list ends in "and 3 more". */
export function listNames(names: string[]): string {
  const more = names.length - MAX_LISTED_NAMES;
  return names.slice(0, MAX_LISTED_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
