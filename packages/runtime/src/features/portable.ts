// Every feature that needs no Node API.
export { collections } from '../values/collections.js';
export { arrays } from '../values/arrays.js';
export { checkVersion } from '../program/version-check.js';
export { commands } from '../scan/commands.js';
export { count } from '../values/count.js';
export { deprecations } from '../bind/deprecations.js';
export { env, envPrefix } from '../sources/env.js';
export { layout } from '../bind/layout.js';
export { limits } from '../values/limits.js';
export { relations } from '../bind/relations.js';
export { bigint, choice, date, regexp, template, url } from '../values/scalars.js';
export { wideText } from '../help/wide-text.js';
