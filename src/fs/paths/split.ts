import { fromByteString, isAscii, type ByteString } from './byte-string.ts';
import { encodePath, type Path } from './path.ts';

/** Turns bytes back into a path that the calls take. */
export function toPath(bytes: ByteString): Path {
  return isAscii(bytes) ? bytes : fromByteString(bytes);
}

export interface SplitPath {
  /** `undefined` if the path has one component. */
  readonly parent: Path | undefined;
  /** The last component, with any slashes after it. */
  readonly name: Path;
  /** False if the last component is `.` or `..`, or there is none. */
  readonly endsInName: boolean;
}

/** A value that is no path comes back whole, for a call to refuse. */
export function splitPath(path: Path): SplitPath {
  const bytes = encodePath(path) ?? '';
  let end = bytes.length;
  while (bytes[end - 1] === '/') end--;
  const start = end === 0 ? 0 : bytes.lastIndexOf('/', end - 1) + 1;
  const endsInName = !['', '.', '..'].includes(bytes.slice(start, end));
  if (start === 0) return { parent: undefined, name: path, endsInName };
  return { parent: toPath(bytes.slice(0, start)), name: toPath(bytes.slice(start)), endsInName };
}
