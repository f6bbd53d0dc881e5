// @flow
import zeroarg from 'zeroarg';

type Options = {|
  /** What to put between them */
  +separator?: string,
|};

zeroarg(
  () =>
    (words: $ReadOnlyArray<string>, { separator = ' ' }: Options) =>
      words.join(separator),
);
