export { config } from '../node/config.js';
export { printData } from '../node/print.js';
export * from './portable.js';
