import type { Terminal } from '@xterm/xterm';
import { onlyTextAndColour } from '../../../sandbox/index.ts';
import { SpokenLog } from './spoken-log.ts';
import { openXterm } from './xterm/open.ts';

/** xterm lets the page breathe only between writes. */
const pieceLength = 8192;
/** A browser takes minutes to draw a screen of marks that have no letter between them. */
const pileOfMarks = /(\p{M}{30})\p{M}+/gu;
const hideCursor = '\x1b[?25l';

/** Opens a terminal that fills `container` until `signal` aborts. */
export async function openScreen(
  container: HTMLElement,
  takesInput: boolean,
  signal: AbortSignal,
): Promise<Screen> {
  const xterm = await openXterm(container, takesInput, signal);
  const log = new SpokenLog(container.closest('section') ?? container);
  signal.addEventListener('abort', () => log.remove());
  if (!takesInput) xterm.write(hideCursor);
  return new Screen(xterm, log);
}

/** An open terminal. */
export class Screen {
  constructor(
    readonly xterm: Terminal,
    private readonly log: SpokenLog,
  ) {}

  /** How far down its content reaches, in pixels. */
  get contentHeight(): number {
    const { rows, buffer, element } = this.xterm;
    const { baseY, cursorX, cursorY } = buffer.active;
    const usedRows = baseY > 0 ? rows : Math.max(1, cursorY + Math.sign(cursorX));
    return (usedRows * element!.querySelector('.xterm-screen')!.clientHeight) / rows;
  }

  /** Shows anyone's text, as nothing but text and colour. */
  print(text: string): void {
    const safe = onlyTextAndColour(text).replace(pileOfMarks, '$1…');
    this.log.add(safe);
    for (let at = 0; at < safe.length; at += pieceLength) {
      this.xterm.write(safe.slice(at, at + pieceLength));
    }
  }

  announce(text: string): void {
    this.log.add(`${text}\n`);
  }

  /** Clears by an escape sequence, so that output which is still queued is cleared too. */
  clear(): void {
    this.xterm.write('\x1b[0m\x1b[H\x1b[2J\x1b[3J');
  }

  /** Scrolls to its last line, and scrolls the page to it where panes are stacked. */
  reveal(): void {
    this.xterm.scrollToBottom();
    this.xterm.element?.scrollIntoView({ block: 'nearest' });
  }

  /** Starts again at the top, and leaves what was there to scroll back to. */
  turnPage(): void {
    // An erase, and not a count of line feeds, which a resize could make wrong before it is read.
    this.xterm.write('\x1b[2J\x1b[H');
  }

  /** Ends any unfinished line and colour. Resolves once all that was written has been taken in. */
  async settle(): Promise<void> {
    await new Promise<void>((resolve) => this.xterm.write('\x1b[0m', resolve));
    const buffer = this.xterm.buffer.active;
    const line = buffer.getLine(buffer.baseY + buffer.cursorY);
    if (buffer.cursorX > 0 || line?.translateToString(true)) this.xterm.write('\n');
  }
}
