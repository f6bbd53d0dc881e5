export { config } from '../node/config.js';
export { printData } from '../node/print-data.js';
export * from './portable.js';
