/** Well above real use: all of Vite's config is 2,500 options. They keep a recursive or exploding type from hanging the build. */
export const LIMITS = {
  /** Objects within objects, and commands within commands. */
  depth: 16,
  /** Options of one command. */
  options: 10_000,
  /** Members of one union. */
  union: 2000,
  /** Properties read for one command, left-out ones among them. */
  properties: 15_000,
  /** A generic type that holds a new instance of itself never repeats, so its instances are counted. */
  instances: 4,
  /** Properties and types in one JSON value. */
  json: 5000,
  /** The same, where a command can do without the value, and for all such values of a command. */
  optionalJson: 400,
  allOptionalJson: 1500,
  /** Functions and objects in one tree of commands. */
  commands: 5000,
};
