import type { Accept, Command, OptionSet, Param, Schema, Value } from '../schema/schema.js';

/** What a feature's rule can ask about one call. The compiler answers, at build time. */
export interface FeatureQuery {
  readonly schema: Schema;
  /** Some function may return more than a scalar. */
  readonly returnsData: boolean;
  /** The thunk certainly returns a plain function, and that function returns no promise. */
  readonly isSyncFunction: boolean;
  /** It is also true if the compiler cannot see all the settings, as with a spread. */
  hasSetting(name: string): boolean;
  hasAccept(test: (accept: Accept) => unknown): boolean;
  hasValue(test: (value: Value) => unknown): boolean;
  hasParam(test: (param: Param) => unknown): boolean;
  hasOptionSet(test: (set: OptionSet) => unknown): boolean;
  hasCommand(test: (command: Command) => unknown): boolean;
  /** Tests each text that help can show, whether it is in the schema or in a constant setting. */
  hasHelpText(test: (text: string) => unknown): boolean;
}
