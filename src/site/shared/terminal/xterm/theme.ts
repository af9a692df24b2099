import type { ITheme } from '@xterm/xterm';
import { tokenColour } from '../../frame/theme.ts';

export function terminalTheme(): ITheme {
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
