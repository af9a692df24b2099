import { concatBytes } from '../../../text/helpers.ts';

/** A path that has been checked: text, or exact bytes. */
export type FilePath = string | Uint8Array;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function pathText(path: FilePath): string {
  return typeof path === 'string' ? path : decoder.decode(path);
}

export function pathBytes(path: FilePath): Uint8Array {
  return typeof path === 'string' ? encoder.encode(path) : path;
}

/** Puts pieces end to end, as text unless one of them is bytes. */
export function concatPath(...pieces: FilePath[]): FilePath {
  const isText = pieces.every((piece) => typeof piece === 'string');
  return isText ? pieces.join('') : concatBytes(pieces.map(pathBytes));
}

/** The names in a path, with `.` and `..` worked out as text. */
export function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.length > 0 && names.at(-1) !== '..') names.pop();
    else if (!path.startsWith('/')) names.push(name);
  }
  return names;
}

/** As `path.posix.join`, less any final slash. */
export function joinAndTidy(base: string, name: string): string {
  const joined = namesIn(`${base}/${name}`).join('/');
  return base.startsWith('/') ? `/${joined}` : joined || '.';
}

/** As `path.posix.dirname`. */
export function parentOf(path: string): string {
  const parent = path.replace(/\/+$/, '').replace(/\/?[^/]*$/, '');
  return parent || (path.startsWith('/') ? '/' : '.');
}
