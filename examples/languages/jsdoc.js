import zeroarg from 'zeroarg';

zeroarg(
  () =>
    /**
     * Repeat a word.
     * @param {string} word
     * @param {Object} options
     * @param {number} [options.times=2] How often
     */
    (word, { times }) =>
      word.repeat(times),
);
