/**
 * These limits keep a recursive or exploding type from hanging the build. They are well above real
 * use: Vite's whole config is 2,500 options.
 */
export const LIMITS = {
  /** Levels of nested objects, or of nested commands. */
  depth: 16,
  /** Options of one command. */
  options: 10_000,
  /** Members of one union. */
  union: 2000,
  /** Properties read for one command, including the properties that are left out of the schema. */
  properties: 15_000,
  /**
   * Nested instances of one generic type. A type such as `Box<T> = { next: Box<T[]> }` never
   * repeats exactly, so it is stopped by counting.
   */
  instances: 4,
  /** Properties and types in one JSON value. */
  json: 5000,
  /** Properties and types in one JSON value that the command can do without. */
  optionalJson: 400,
  /** Properties and types in all such optional JSON values of one command. */
  allOptionalJson: 1500,
  /** Functions and objects in one tree of commands. */
  commands: 5000,
};
