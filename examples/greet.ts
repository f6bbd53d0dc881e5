import zeroarg from 'zeroarg';

interface Options {
  /** Language to greet in */
  language?: 'en' | 'fr' | 'es';
  /** How many times @alias n @minimum 1 @integer */
  times?: number;
  /** Use capitals */
  shout?: boolean;
}

zeroarg(
  () =>
    /**
     * Greet people.
     * @param names Who to greet
     */
    function greet(names: string[], { language = 'en', times = 1, shout }: Options) {
      const hello = { en: 'Hello', fr: 'Bonjour', es: 'Hola' }[language];
      const line = `${hello}, ${names.join(' and ') || 'world'}!`;
      return Array(times)
        .fill(shout ? line.toUpperCase() : line)
        .join('\n');
    },
);
