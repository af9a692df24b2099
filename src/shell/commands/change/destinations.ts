import { Errno } from '../../../fs/index.ts';
import { statIfAny } from '../../names/lookup.ts';
import { baseName, joinPath } from '../../names/paths.ts';
import type { Call } from '../../running/command.ts';
import { errnoError } from '../../running/context.ts';

/** Pairs each operand with the last, or with its own name inside the last if that is a directory. */
export function eachWithDestination(
  { fs, operands, each }: Pick<Call, 'fs' | 'operands' | 'each'>,
  work: (source: Uint8Array, destination: Uint8Array) => unknown,
): Promise<void> {
  const sources = operands.slice(0, -1);
  const last = operands[sources.length];
  const found = statIfAny(fs, last);
  const isDirectory = found?.kind === 'directory';
  if (sources.length > 1 && !isDirectory)
    throw errnoError(last, found ? Errno.ENOTDIR : Errno.ENOENT);
  return each(sources, (source) =>
    work(source, isDirectory ? joinPath(last, baseName(source)) : last),
  );
}
