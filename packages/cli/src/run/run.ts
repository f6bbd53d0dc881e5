import { launch } from './launch.js';
import { recall, remember, type Request } from './memory.js';
import type { Plan } from './units.js';

export async function run(
  target: string,
  words: string[],
  given: Request['options'],
): Promise<void> {
  const request = { target, words, options: given };
  const known = recall(request);
  if (known) return launch(known, words);

  const [{ findSource }, { Planner }] = await Promise.all([
    import('../source-file.js'),
    import('./planner.js'),
  ]);
  const { file, options, consulted } = findSource(target, given, 'cjs');
  const plan: Plan = { options: { ...options, words }, main: file, units: new Map() };
  const planner = new Planner(plan, consulted);
  const { scopes, ...found } = planner.addProgram(file);
  const prepared = { ...found, plan };
  remember(request, prepared, scopes, consulted.save());
  launch(prepared, words, planner);
}
