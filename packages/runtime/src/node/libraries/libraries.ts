import type { BoundCall } from '../../pipeline/stages.js';
import type { NodeFeature } from '../core/stages.js';
import { findExport } from './exports.js';
import { fillInStdin, StdinPlaceholder } from './piped-bytes.js';
import { toPrintable } from './results.js';

/** Runs a function that was not written to be a command, as in `zeroarg run semver`. */
export const libraries: NodeFeature = (inner, { settings }) => ({
  convertItem(item, wordType, conversion): unknown {
    const form = item === '-' && wordType.accepts.find(({ stdinAs }) => stdinAs)?.stdinAs;
    return form
      ? new StdinPlaceholder(form, conversion.raw.origin)
      : inner.convertItem(item, wordType, conversion);
  },
  async bindAsync(request, run): Promise<BoundCall> {
    const call = await inner.bindAsync(request, run);
    await fillInStdin(call.args, settings);
    return call;
  },
  findFunction: (root, context) =>
    context.command.exported ? findExport(root, context.keys) : inner.findFunction(root, context),
  print: (result, call, run) =>
    inner.print(call.request.command.showsInstances ? toPrintable(result, run) : result, call, run),
});
