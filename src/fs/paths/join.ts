import { concatBytes } from '../../text/index.ts';

const SLASH = 0x2f;

/** A name inside a directory, as text or as bytes. An empty `directory` stands for the working one. */
export function joinPath(directory: string, name: string): string;
export function joinPath(directory: Uint8Array, name: Uint8Array): Uint8Array;
export function joinPath(
  directory: string | Uint8Array,
  name: string | Uint8Array,
): string | Uint8Array {
  const needsSlash = directory.length > 0 && directory.at(-1) !== '/' && directory.at(-1) !== SLASH;
  if (typeof directory === 'string') return `${directory}${needsSlash ? '/' : ''}${name}`;
  return concatBytes([directory, needsSlash ? [SLASH] : [], name as Uint8Array]);
}
