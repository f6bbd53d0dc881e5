import zeroarg from 'zeroarg';

interface Options {
  /** Language to greet in */
  language?: 'en' | 'fr' | 'es';
  /** Use capitals @alias s */
  shout?: boolean;
}

/**
 * Greet people.
 * @param names Who to greet
 */
function greet(names: string[], { language = 'en', shout }: Options) {
  const line = `${{ en: 'Hello', fr: 'Bonjour', es: 'Hola' }[language]}, ${names.join(' and ')}!`;
  return shout ? line.toUpperCase() : line;
}

zeroarg(() => greet);
