import type { FileKind, FileSystem, Stat } from '../../../fs/index.ts';
import { linkTarget } from '../../names/lookup.ts';
import { SLASH } from '../../names/paths.ts';
import { quoteName } from '../../names/quote.ts';
import type { Output } from '../../running/output.ts';
import type { Label } from '../layout.ts';

/** On the terminal a directory also gets a slash, so that colour is not the only sign. */
export function nameLabel(name: Uint8Array, kind: FileKind, output: Output): Label {
  const needsSlash = kind === 'directory' && output.isTerminal && name.at(-1) !== SLASH;
  const text = quoteName(name) + (needsSlash ? '/' : '');
  const colour = kind === 'directory' ? 'blue' : 'cyan';
  return { text, painted: kind === 'file' ? text : output.paint(colour, text) };
}

/** " -> target" for a link, and nothing for the rest. */
export function targetSuffix(fs: FileSystem, path: Uint8Array, kind: FileKind): string {
  return kind === 'symlink' ? ` -> ${quoteName(linkTarget(fs, path))}` : '';
}

/** "drwxr-xr-x". */
export function modeLetters({ kind, mode }: Stat): string {
  const letters = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-'));
  [...'sst'].forEach((special, index) => {
    const at = 3 * index + 2;
    if (mode & (0o4000 >> index))
      letters[at] = letters[at] === 'x' ? special : special.toUpperCase();
  });
  return { file: '-', directory: 'd', symlink: 'l', terminal: 'c' }[kind] + letters.join('');
}

/** Local time, as "2024-05-17 09:30:00.000". */
export function formatTime(nanoseconds: bigint): string {
  const time = new Date(Number(nanoseconds / 1_000_000n));
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, -1).replace('T', ' ');
}
