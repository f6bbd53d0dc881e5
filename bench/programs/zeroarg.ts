import zeroarg from 'zeroarg';

interface Options {
  /** How to greet */
  greeting?: string;
  /** How many times @alias t */
  times?: number;
  /** Use capitals */
  shout?: boolean;
}

zeroarg(
  () =>
    /**
     * Greet someone
     * @param name Who to greet
     */
    function greet(name: string, { greeting = 'Hello', times = 1, shout }: Options) {
      const text = `${greeting} ${name};`.repeat(times);
      console.log(shout ? text.toUpperCase() : text);
    },
);
