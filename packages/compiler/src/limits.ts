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
  /** Functions and objects in one tree of commands. */
  commands: 5000,
};
