// Property tests are seeded and quick. `npm run fuzz` runs many more cases, from a new seed.
export const IS_FUZZING = !!process.env.ZEROARG_FUZZ;

export const runs = (count) => ({
  numRuns: count * (IS_FUZZING ? 50 : 1),
  ...(!IS_FUZZING && { seed: 2017 }),
});
export const timeout = IS_FUZZING ? 3_600_000 : undefined;
