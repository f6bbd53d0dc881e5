import zeroarg from 'zeroarg';

/** Add numbers up. */
function add(numbers: number[]): number {
  return numbers.reduce((sum, each) => sum + each, 0);
}

zeroarg(() => add);
