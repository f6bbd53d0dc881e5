import { createErrorBase, type ErrorClass } from '../../errors/error-class.js';

const CliBase: ErrorClass = /* @__PURE__ */ createErrorBase('CliError');
const ConfigBase: ErrorClass = /* @__PURE__ */ createErrorBase('ConfigError');

/** The command line is invalid. */
export class CliError extends CliBase {}

/** The declaration of the options is invalid. */
export class ConfigError extends ConfigBase {}
