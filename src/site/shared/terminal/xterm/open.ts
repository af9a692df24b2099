import { FitAddon } from '@xterm/addon-fit';
import { Terminal, type ITheme } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { loadedCodeFont, onThemeChange, tokenColour } from '../../frame/theme.ts';
import { shareKeys } from './keyboard.ts';
import { scrollByTouch } from './touch.ts';
import { useOurWidths } from './unicode.ts';

const hyperlinkSequence = 8;

/** Opens an xterm that fills `container` and follows the theme, until `signal` aborts. */
export async function openXterm(
  container: HTMLElement,
  takesInput: boolean,
  signal: AbortSignal,
): Promise<Terminal> {
  const fontFamily = await loadedCodeFont();
  signal.throwIfAborted();
  const terminal = new Terminal({
    fontFamily,
    fontSize: 13,
    lineHeight: 1.15,
    // For the Unicode provider.
    allowProposedApi: true,
    convertEol: true,
    cursorInactiveStyle: takesInput ? 'outline' : 'none',
    disableStdin: !takesInput,
    minimumContrastRatio: 4.5,
    scrollback: 20_000,
    scrollOnEraseInDisplay: true,
    theme: terminalTheme(),
  });
  // Output is filtered before it gets here. This holds even if some caller forgets to.
  terminal.parser.registerOscHandler(hyperlinkSequence, () => true);
  useOurWidths(terminal);

  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(container);
  shareKeys(terminal, takesInput);
  scrollByTouch(terminal, container, signal);
  // While its pane is hidden it has no size to fit, and keeps the one it had.
  const refit = (): void => void (container.clientWidth > 0 && fit.fit());
  refit();
  const resizes = new ResizeObserver(refit);
  resizes.observe(container);
  const stopFollowingTheme = onThemeChange(() => (terminal.options.theme = terminalTheme()));

  signal.addEventListener('abort', () => {
    resizes.disconnect();
    stopFollowingTheme();
    terminal.dispose();
  });
  return terminal;
}

const colourTokens = {
  red: '--danger',
  green: '--success',
  yellow: '--syntax-number',
  blue: '--accent',
  magenta: '--grapheme',
  cyan: '--syntax-type',
} as const;

function terminalTheme(): ITheme {
  // Each bright colour is the same as its plain one.
  const colours = Object.entries(colourTokens).flatMap(([name, token]) => [
    [name, tokenColour(token)],
    [`bright${name[0].toUpperCase()}${name.slice(1)}`, tokenColour(token)],
  ]);
  return {
    ...Object.fromEntries(colours),
    background: tokenColour('--surface'),
    foreground: tokenColour('--text'),
    cursor: tokenColour('--accent'),
    selectionBackground: `${tokenColour('--accent')}40`,
    brightBlack: tokenColour('--text-muted'),
  };
}
