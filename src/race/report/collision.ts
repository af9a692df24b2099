// Finds, in a run of several lanes, the call of one lane that fell between two calls of another.
import { Errno, escapeName, type FileUse } from '../../fs/index.ts';
import type { FullFootprint } from '../../fs/scheduling.ts';
import type { Cause } from './causes.ts';
import type { CallSite } from './finding.ts';

/** One raw call of a process or a chain. */
export interface LaneCall {
  readonly lane: number;
  /** Whose descriptors it uses. */
  readonly process: number;
  readonly footprint: FullFootprint;
  site(): CallSite;
}

export interface Collision {
  readonly cause: Cause;
  readonly path: string;
  readonly before: LaneCall;
  readonly meanwhile: LaneCall;
  readonly after: LaneCall;
}

interface Use {
  readonly call: LaneCall;
  readonly how: FileUse['how'];
  readonly result: number;
}

type Test = (use: Use) => boolean;

const tries =
  (...ways: Use['how'][]): Test =>
  ({ how }) =>
    ways.includes(how);
const does =
  (...ways: Use['how'][]): Test =>
  (use) =>
    use.result >= 0 && ways.includes(use.how);
const makes = does('claim', 'create', 'truncate');
const [opens, reads] = [does('open'), does('read')];
const changes = does('truncate', 'write', 'replace');
const fills: Test = (use) => makes(use) || use.how === 'write';
const misses: Test = ({ result }) => result === -Errno.ENOENT;

/** What one lane does to a path, what another then does, and what the first goes on to do. The first that fits counts. */
const patterns: readonly (readonly [Cause, before: Test, meanwhile: Test, after: Test])[] = [
  ['shared-temporary', makes, makes, tries('remove', 'move')],
  ['foreign-unlock', does('claim'), does('remove'), tries('remove', 'move')],
  ['lost-update', reads, changes, changes],
  // It goes on to read the file that it opened, which is the old one.
  ['lost-update', opens, does('replace'), changes],
  [
    'check-then-create',
    misses,
    does('claim', 'create', 'truncate', 'replace'),
    tries('claim', 'create', 'truncate', 'replace'),
  ],
  ['unsafe-rewrite', fills, does('read', 'look'), does('write')],
  // It reads a file that the other rewrites under it.
  ['unsafe-rewrite', does('open', 'look', 'read'), does('truncate', 'write'), reads],
  ['mixed-writes', fills, changes, does('write')],
  ['vanished', ({ result }) => result >= 0, does('remove', 'move'), misses],
  ['overlap', () => true, (use) => use.call.footprint.writes.length > 0, () => true],
  ['overlap', (use) => use.call.footprint.writes.length > 0, () => true, () => true],
];

/** A wait repeats its calls, and its first ones tell all. */
const MAX_USES = 500;

/** It looks first at the `suspects`, which are escaped paths, and then at those that the error output names. */
export function collisionIn(
  calls: readonly LaneCall[],
  suspects: readonly string[],
  stderr: Uint8Array,
): Collision | undefined {
  const uses = usesByPath(calls);
  const complaints = new TextDecoder().decode(stderr);
  const named = [...uses.keys()].filter(
    (path) => path !== '/' && complaints.includes(path.slice(1)),
  );
  const [telling, vague] = [patterns.slice(0, -2), patterns.slice(-2)];
  for (const [paths, some] of [
    [suspects, telling],
    // A directory is named along with any file in it.
    [named.filter((path) => !named.some((other) => other.startsWith(`${path}/`))), telling],
    [[...uses.keys()], telling],
    [[...uses.keys()], vague],
  ] as const) {
    for (const [cause, ...tests] of some) {
      for (const path of paths) {
        const found = match(uses.get(path)?.slice(0, MAX_USES) ?? [], ...tests);
        if (found) return { cause, path, ...found };
      }
    }
  }
  return undefined;
}

function match(
  uses: Use[],
  isBefore: Test,
  isMeanwhile: Test,
  isAfter: Test,
): Omit<Collision, 'cause' | 'path'> | undefined {
  for (const [index, after] of uses.entries()) {
    if (!isAfter(after)) continue;
    const { lane } = after.call;
    const isOwn = (use: Use): boolean => use.call.lane === lane;
    // What it read before it last opened the file anew has no bearing.
    const since =
      isBefore === reads
        ? uses.findLastIndex((use, at) => at < index && isOwn(use) && opens(use))
        : 0;
    const earlier = uses.slice(Math.max(0, since), index);
    const first = earlier.findIndex((use) => isOwn(use) && isBefore(use));
    const middle =
      first < 0
        ? -1
        : earlier.findIndex((use, at) => at > first && !isOwn(use) && isMeanwhile(use));
    if (middle < 0) continue;
    const before = earlier.slice(0, middle).findLast((use) => isOwn(use) && isBefore(use))!;
    return { before: before.call, meanwhile: earlier[middle].call, after: after.call };
  }
  return undefined;
}

/** A call on a descriptor goes by the name that it was opened by. */
function usesByPath(calls: readonly LaneCall[]): Map<string, Use[]> {
  const [uses, opened] = [new Map<string, Use[]>(), new Map<string, string>()];
  for (const call of calls) {
    const { call: name, args, result } = call.footprint;
    for (const { how, path: named } of call.footprint.uses) {
      const path =
        named === undefined ? opened.get(`${call.process} ${args[0]}`) : escapeName(named);
      if (path === undefined) continue;
      if (name === 'openat' && result >= 0) opened.set(`${call.process} ${result}`, path);
      if (!uses.has(path)) uses.set(path, []);
      uses.get(path)!.push({ call, how, result });
    }
  }
  return uses;
}
