import { FitAddon } from '@xterm/addon-fit';
import { Terminal, type ITheme } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { loadedCodeFont, onThemeChange, tokenColour } from '../frame/theme.ts';

const hyperlinkSequence = 8;

/** Opens an xterm that fills `container` and follows the theme, until `signal` aborts. */
export async function openScreen(container: HTMLElement, signal: AbortSignal): Promise<Terminal> {
  const fontFamily = await loadedCodeFont();
  signal.throwIfAborted();
  const terminal = new Terminal({
    fontFamily,
    fontSize: 13,
    lineHeight: 1.15,
    convertEol: true,
    cursorInactiveStyle: 'none',
    minimumContrastRatio: 4.5,
    screenReaderMode: false,
    scrollback: 20_000,
    theme: terminalTheme(),
  });
  // Output is filtered before it gets here. This holds even if some caller forgets to.
  terminal.parser.registerOscHandler(hyperlinkSequence, () => true);
  terminal.attachCustomKeyEventHandler((event) => event.key !== 'Tab');

  const fit = new FitAddon();
  terminal.loadAddon(fit);
  terminal.open(container);
  fit.fit();
  const resizes = new ResizeObserver(() => fit.fit());
  resizes.observe(container);
  const stopFollowingTheme = onThemeChange(() => (terminal.options.theme = terminalTheme()));

  signal.addEventListener('abort', () => {
    resizes.disconnect();
    stopFollowingTheme();
    terminal.dispose();
  });
  return terminal;
}

function terminalTheme(): ITheme {
  const [red, green, yellow, blue, magenta, cyan] = (
    ['--danger', '--success', '--syntax-number', '--accent', '--grapheme', '--syntax-type'] as const
  ).map(tokenColour);
  return {
    background: tokenColour('--surface'),
    foreground: tokenColour('--text'),
    cursor: tokenColour('--accent'),
    selectionBackground: `${blue}40`,
    brightBlack: tokenColour('--text-muted'),
    ...{ red, green, yellow, blue, magenta, cyan },
    ...{ brightRed: red, brightGreen: green, brightYellow: yellow },
    ...{ brightBlue: blue, brightMagenta: magenta, brightCyan: cyan },
  };
}
