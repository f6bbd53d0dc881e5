import type { Command, Described, Kind, OptionSet, Param, Schema, Value } from '../schema.js';

/** What a call uses, as the table of parts asks it at build time. */
export interface Usage {
  readonly kind: 'zeroarg' | 'parser';
  readonly schema: Schema;
  /** Some function may return more than a scalar. */
  readonly returnsData: boolean;
  /** The thunk surely gives a bare function that returns no promise. */
  readonly isSyncFunction: boolean;
  /** True too where the settings cannot all be seen. */
  hasSetting(name: string): boolean;
  hasKind(kind: Kind): boolean;
  hasValue(test: (value: Value) => unknown): boolean;
  hasParam(test: (param: Param) => unknown): boolean;
  hasOptionSet(test: (set: OptionSet) => unknown): boolean;
  hasCommand(test: (command: Command) => unknown): boolean;
  /** Of commands and params alike. */
  hasDescribed(test: (described: Described) => unknown): boolean;
  /** In the schema or a constant setting. */
  hasText(pattern: RegExp): boolean;
}
