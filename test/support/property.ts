// Property tests are seeded and quick. `npm run fuzz` runs many more cases, from a new seed.
const LONG = !!process.env.ZEROARG_FUZZ;

export const runs = (count) => ({ numRuns: count * (LONG ? 50 : 1), ...(!LONG && { seed: 2017 }) });
export const timeout = LONG ? 3_600_000 : undefined;
