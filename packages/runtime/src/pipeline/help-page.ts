import type { Param } from '../schema/schema.js';

/** Help as data. The terminal, Markdown and man pages are all rendered from it. */
export interface HelpPage {
  readonly about: string;
  readonly usage: string;
  readonly sections: readonly HelpSection[];
  readonly examples?: string;
  readonly epilog?: string;
  /** The environment variables have been moved to a section of their own. */
  readonly hasEnvSection?: boolean;
}

export interface HelpSection {
  readonly title: string;
  readonly rows: readonly HelpRow[];
}

export interface HelpText {
  readonly text: string;
  /** Shown in brackets after the text. */
  readonly notes?: readonly string[];
}

export interface HelpRow extends HelpText {
  readonly label: string;
  readonly param?: Param;
}

/** The terminal that text is rendered for. */
export interface Screen {
  readonly columns: number;
  readonly color: boolean;
}
