// Every feature that needs no Node API.
export { collections } from './collections.js';
export { arrays } from './arrays.js';
export { checkVersion } from './check-version.js';
export { commands } from './commands.js';
export { count } from './count.js';
export { deprecations } from './deprecations.js';
export { env, envPrefix } from './env.js';
export { layout } from './layout.js';
export { limits } from './limits.js';
export { relations } from './relations.js';
export { bigint, choice, date, regexp, template, url } from './scalars.js';
export { wideText } from './wide-text.js';
