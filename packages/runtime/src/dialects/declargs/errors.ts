import { errorClass, type ErrorClass } from '../../mistakes/error-class.js';

const CliBase: ErrorClass = /* @__PURE__ */ errorClass('CliError');
const ConfigBase: ErrorClass = /* @__PURE__ */ errorClass('ConfigError');

/** A mistake on the command line. */
export class CliError extends CliBase {}

/** A mistake in the declaration. */
export class ConfigError extends ConfigBase {}
