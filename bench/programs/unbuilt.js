import zeroarg from 'zeroarg';

zeroarg(
  () =>
    /**
     * Greet someone
     * @param {string} name Who to greet
     */
    function greet(name, { greeting = 'Hello', times = 1, shout = false }) {
      const text = `${greeting} ${name};`.repeat(times);
      console.log(shout ? text.toUpperCase() : text);
    },
);
