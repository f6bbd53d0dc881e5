import { withNotes } from '../help/page.js';
import { namedCommand } from '../pipeline/context.js';
import type { HelpPage } from '../pipeline/help-page.js';
import type { BoundCall, Feature } from '../pipeline/stages.js';
import { displayName, paramId } from '../schema/params.js';

/** `@deprecated`: one warning for each deprecated command, argument or option that was used. */
export const deprecations: Feature = (inner) => ({
  helpPage(argv): HelpPage {
    const page = inner.helpPage(argv);
    const { notes, deprecated } = namedCommand(argv);
    return deprecated === undefined ? page : { ...page, about: withNotes(page.about, notes) };
  },
  bind(request): BoundCall {
    const call = inner.bind(request);
    const warnings = [...call.warnings];
    const warn = (name: string, reason: string | undefined): void => {
      if (reason !== undefined) warnings.push(`${name} is deprecated${reason && `: ${reason}`}`);
    };
    const groups = request.chain.filter((command) => command !== request.command);
    for (const command of [...groups, request.command]) warn(command.name, command.deprecated);
    for (const param of call.params)
      if (call.values[paramId(param)]) warn(displayName(param), param.deprecated);
    return { ...call, warnings };
  },
});
