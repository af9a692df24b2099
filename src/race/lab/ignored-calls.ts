import type { Frame } from '../../sandbox/index.ts';

export interface IgnoredCall {
  frame: number;
  errno: string;
}

/** Failures that leave things as the caller wanted them, or only tell it what kind a name is. */
const harmless = [
  'path_unlink_file ENOENT',
  'path_unlink_file EISDIR',
  'path_remove_directory ENOENT',
  'path_create_directory EEXIST',
];

/**
 * A WASI program's failed calls that it never made again with success. Reads of a directory are left
 * out, since the marks tell what their failure cost.
 */
export function ignoredCalls(frames: readonly Frame[]): IgnoredCall[] {
  const callOf = ({ line }: Frame): string => line.split(') = ')[0];
  const lastSuccess = new Map(
    frames.flatMap((call, frame) => (call.failed ? [] : [[callOf(call), frame] as const])),
  );
  return frames.flatMap((call, frame) => {
    const { name, result: errno, failed, layers } = call;
    if (!failed || name === 'fd_readdir' || layers.at(-1)?.name !== 'WASI') return [];
    const isMadeGood = (lastSuccess.get(callOf(call)) ?? 0) > frame;
    return isMadeGood || harmless.includes(`${name} ${errno}`) ? [] : [{ frame, errno }];
  });
}
