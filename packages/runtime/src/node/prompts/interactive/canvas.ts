// Draws a prompt over its previous frame. The cursor is never hidden, so that a program that is killed
// at a prompt cannot leave it so.
import type { Output } from '../../core/settings.js';
import type { Run } from '../../core/stages.js';
import { CURSOR, paintRow, type Row, rowWidth } from './layout.js';

const DEFAULT_COLUMNS = 80;
const DEFAULT_ROWS = 24;

export interface Canvas {
  size(): { columns: number; rows: number };
  /** Each row must fit the width. The frame can be replaced by the next. */
  draw(frame: readonly Row[]): void;
  /** Like `draw`, but it shows all the rows however many there are, and moves below them. */
  print(frame: readonly Row[]): void;
  /** Leaves the last frame on the screen, because something else has been written after it. */
  forget(): void;
}

export function openCanvas(screen: Output & { rows?: number }, write: Run['writeStderr']): Canvas {
  /** The width of each row above the cursor, and then of the text before the cursor. */
  let widthsToCursor: number[] = [];

  const size: Canvas['size'] = () => ({
    columns: screen.columns || DEFAULT_COLUMNS,
    rows: screen.rows || DEFAULT_ROWS,
  });

  const replaceFrame = (frame: readonly Row[], ending: string): void => {
    // If the window has become narrower, the terminal has wrapped the rows again.
    const heights = widthsToCursor.map((width) => Math.ceil(width / size().columns) || 1);
    // Erasing starts from the second column, since tmux takes an erase from the screen's corner for
    // `clear`, and copies the old frame to its history.
    const erase = heights.length
      ? `\r${moveUp(heights.reduce((sum, height) => sum + height) - 1)}\x1b[K\x1b[1C\x1b[J\r`
      : '';
    write(({ color }) => erase + frame.map((row) => paintRow(row, color)).join('\n') + ending);
  };

  return {
    size,
    draw(frame): void {
      // The cursor cannot move up to a row that has scrolled off the screen.
      const { rows } = size();
      const cursorIndex = frame.findIndex((row) => row.includes(CURSOR));
      const start = Math.max(0, Math.min(frame.length - rows, cursorIndex));
      const visible = frame.slice(start, start + rows);
      const above = frame.slice(start, cursorIndex);
      const cursorRow = frame[cursorIndex] ?? [];
      const column = rowWidth(cursorRow.slice(0, cursorRow.indexOf(CURSOR)));
      replaceFrame(visible, `${moveUp(visible.length - 1 - above.length)}\x1b[${column + 1}G`);
      widthsToCursor = [...above.map(rowWidth), column];
    },
    print(frame): void {
      replaceFrame(frame, '\n');
      widthsToCursor = [...frame.map(rowWidth), 0];
    },
    forget(): void {
      widthsToCursor = [];
    },
  };
}

function moveUp(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : '';
}
