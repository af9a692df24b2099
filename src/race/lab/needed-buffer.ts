import type { RunHistory } from '../../sandbox/index.ts';
import { toPath } from '../names.ts';

/** The smallest buffer that holds each record of the directories that the reader set out to list. */
export function neededBuffer({ nodes, wanted }: RunHistory): number {
  const directories = new Set(wanted);
  const longest = nodes
    .flatMap(({ places }) => places.filter(({ parent }) => directories.has(parent)))
    .map(({ name }) => toPath(name))
    .map((name) => (typeof name === 'string' ? new TextEncoder().encode(name) : name).length)
    .reduce((most, length) => Math.max(most, length), '..'.length);
  // A 19-byte header and a NUL, padded to a multiple of 8.
  return Math.ceil((20 + longest) / 8) * 8;
}
