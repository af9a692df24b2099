import type { Terminal } from '@xterm/xterm';
import { CellFiller } from '../../../../shell/index.ts';

/** Keeps the state from being zero, which is how xterm says that a control came between. */
const AFTER_TEXT = 0b1000;

/** Makes xterm fill its cells by the graphemes and widths of `stdlab/text`. */
export function useOurWidths(terminal: Terminal): void {
  const filler = new CellFiller();
  terminal.unicode.register({
    version: 'stdlab',
    wcwidth(codePoint) {
      const alone = new CellFiller();
      alone.add(codePoint);
      return alone.columns as 0 | 1 | 2;
    },
    charProperties(codePoint, preceding) {
      if (preceding === 0) filler.reset();
      const joins = filler.add(codePoint);
      return AFTER_TEXT | (filler.columns << 1) | Number(joins);
    },
  });
  terminal.unicode.activeVersion = 'stdlab';
}
