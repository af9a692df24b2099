/* eslint-disable no-control-regex -- keys arrive as control sequences */

const sequences = {
  enter: ['\r', '\n'],
  complete: ['\t'],
  interrupt: ['\x03'],
  'clear-screen': ['\x0c'],
  search: ['\x12'],
  cancel: ['\x07'],
  previous: ['\x1b[A', '\x1bOA', '\x10'],
  next: ['\x1b[B', '\x1bOB', '\x0e'],
  left: ['\x1b[D', '\x1bOD', '\x02'],
  right: ['\x1b[C', '\x1bOC', '\x06'],
  home: ['\x1b[H', '\x1bOH', '\x01'],
  end: ['\x1b[F', '\x1bOF', '\x05'],
  'word-left': ['\x1b[1;5D', '\x1b[1;3D', '\x1bb'],
  'word-right': ['\x1b[1;5C', '\x1b[1;3C', '\x1bf'],
  backspace: ['\x7f', '\b'],
  delete: ['\x1b[3~', '\x04'],
  'cut-to-start': ['\x15'],
  'cut-to-end': ['\x0b'],
  'cut-argument': ['\x17'],
  'cut-word-left': ['\x1b\x7f', '\x1b\b'],
  'cut-word-right': ['\x1bd', '\x1b[3;5~'],
  yank: ['\x19'],
  transpose: ['\x14'],
} as const;

export type KeyName = keyof typeof sequences;
export type Key = { name: KeyName; text?: undefined } | { name?: undefined; text: string };

const names = new Map<string, KeyName>(
  Object.entries(sequences).flatMap(([name, all]) => all.map((one) => [one, name as KeyName])),
);

/** Asks a terminal to mark pasted text, in which a tab is then only a tab. */
export const markPastes = '\x1b[?2004h';

const pasted = /^\x1b\[200~(.*)\x1b\[201~$/s;
const keystroke = /\x1b(?:\[[\d;]*[@-~]|O.|[^\x1b])?|\r\n|[\x00-\x1f\x7f]|([^\x00-\x1f\x7f]+)/g;

/** Reads what a terminal sent at one time. Keys with no meaning here are left out. */
export function decodeKeys(data: string): Key[] {
  const paste = pasted.exec(data)?.[1];
  if (paste !== undefined) {
    return paste
      .split(/\r\n?|\n/)
      .flatMap((text): Key[] => [{ name: 'enter' }, { text }])
      .slice(1);
  }
  return [...data.matchAll(keystroke)].flatMap(([sequence, text]): Key[] => {
    const name = names.get(sequence === '\r\n' ? '\r' : sequence);
    return text ? [{ text }] : name ? [{ name }] : [];
  });
}
