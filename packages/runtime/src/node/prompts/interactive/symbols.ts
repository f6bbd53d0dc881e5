const UNICODE = {
  active: '◆',
  done: '◇',
  error: '▲',
  cancelled: '■',
  bar: '│',
  barEnd: '└',
  radioOn: '●',
  radioOff: '○',
  checked: '◼',
  unchecked: '◻',
  pointer: '›',
  mask: '▪',
  up: '↑',
  upDown: '↑/↓',
};

export type Symbols = typeof UNICODE;

const ASCII: Symbols = {
  active: '*',
  done: 'o',
  error: '!',
  cancelled: 'x',
  bar: '|',
  barEnd: '-',
  radioOn: '(*)',
  radioOff: '( )',
  checked: '[x]',
  unchecked: '[ ]',
  pointer: '>',
  mask: '*',
  up: 'Up',
  upDown: 'Up/Down',
};

/** The fonts of Linux's own console and of the old Windows console lack these shapes. */
export function pickSymbols(term: string | undefined): Symbols {
  const isOldWindows =
    process.platform === 'win32' && !(term ?? process.env.WT_SESSION ?? process.env.TERM_PROGRAM);
  return term === 'linux' || isOldWindows ? ASCII : UNICODE;
}
