export { config } from '../node/config.js';
export * from './portable.js';
