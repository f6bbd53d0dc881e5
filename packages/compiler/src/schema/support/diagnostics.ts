import type { LeftOut } from '@zeroarg/runtime';
import type { Field, Span, DiagnosticMessage } from '../../signature/signature.js';

export interface SpanDiagnostic extends DiagnosticMessage {
  severity: 'error' | 'warning';
  span: Span;
  /** The type is valid, but no word can give it. */
  unsupported?: boolean;
  /** It is of no use to someone who runs another of the library's functions. */
  isAboutLibrary?: boolean;
}

/** What the builder has to tell the author. */
export class DiagnosticCollector {
  readonly list: SpanDiagnostic[] = [];
  readonly leftOut: LeftOut[] = [];
  /** The commands that a library's exports would have been. */
  readonly unfitExports: string[] = [];

  get errors(): SpanDiagnostic[] {
    return this.list.filter(({ severity }) => severity === 'error');
  }

  error(place: Span, message: string, fix: string, unsupported = false): void {
    this.list.push({ severity: 'error', span: place, message, fix, unsupported });
  }

  warn(place: Span, message: string, fix: string): void {
    this.list.push({ severity: 'warning', span: place, message, fix });
  }

  /**
   * A mistake in the tags of these names. The author cannot edit a dependency, so there it is
   * ignored. A borrowed tag may be right in its own place, so it is ignored with a warning.
   */
  tagError(field: Field, names: string[], message: string, fix: string): void {
    const tags = field.doc.tags.filter(({ name }) => names.includes(name));
    if (field.library || tags.some(({ isFromLibrary }) => isFromLibrary)) return;
    if (tags.some(({ isBorrowed }) => isBorrowed)) this.warn(field.span, message, fix);
    else this.error(field.span, message, fix);
  }

  /** Takes over the findings of a command, whose name goes before what it left out. */
  adopt({ list, leftOut, unfitExports }: DiagnosticCollector, command: string): void {
    for (const finding of list) this.list.push(finding);
    for (const name of unfitExports) this.unfitExports.push(`${command} ${name}`.trim());
    for (const { name, reason } of leftOut)
      this.leftOut.push({ name: `${command} ${name}`.trim(), reason });
  }
}

/** Ends the reading of a command whose types pass one of the limits. */
export class LimitPassed extends Error {
  constructor(
    message: string,
    readonly place: Span,
  ) {
    super(message);
  }
}
