// Every feature that needs no Node API.
export { collections } from './collections.js';
export { commands } from './commands.js';
export { count } from './count.js';
export { env, envPrefix } from './env.js';
export { layout } from './layout.js';
export { limits } from './limits.js';
export { relations } from './relations.js';
export { bigint, date, regexp, template, url } from './scalars.js';
export { textWidth } from './text-width.js';
