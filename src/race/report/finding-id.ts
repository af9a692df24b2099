// Users store ids in their baselines, so a change to how one is made is a change of that format.

import { ownFrameOf } from '../../process/index.ts';
import type { FinalTree } from '../judge/final-tree.ts';
import type { CallSite, Finding } from './finding.ts';

/** What these calls show in quotes is data, and no path. */
const MOVES_DATA = /(read|write)\d*$|list|getcwd/;

/** A WASI program's call is shown as its own or as the raw one, by which threat meets it first. */
const sameCalls: Record<string, string | undefined> = {
  create_directory: 'mkdir',
  unlink_file: 'unlink',
  remove_directory: 'unlink',
  filestat_get: 'stat',
  fstat: 'stat',
  readdir: 'list',
  getdents64: 'list',
  filestat_set_size: 'ftruncate',
  sync: 'fsync',
  datasync: 'fdatasync',
};

/**
 * Such as `unsafe-rewrite:save.mjs:save:open:settings.json`: the cause, and then the file, function,
 * call and paths of the fault. It has no line and no folder. `trees` are those of runs that go well.
 */
export function idOf(cause: string, site: CallSite | null, trees: readonly FinalTree[]): string {
  const { file = '', name = '' } = (site && ownFrameOf(site.frames)) ?? {};
  const [, bare] = /^(?:path_|fd_)?(\w*?)(?:(?<!st)at2?)?(?!\w)/.exec(site?.call ?? '')!;
  const call = sameCalls[bare] ?? bare;
  const paths = MOVES_DATA.test(call) ? [] : (site?.call.match(/"(?:[^"\\]|\\.)*"/g) ?? []);
  // A temporary name may be random, so only one that lasts is taken, and without its serial numbers.
  const names = paths
    .map((path) => baseName(path.slice(1, -1)))
    .filter((one) => trees.some((tree) => holds(tree, one)))
    .map((one) => one.replace(/[a-z\d]+/gi, (word) => (/\d/.test(word) ? '*' : word)));
  // Engines differ in what they put around a method's name, as in `Store.save [as flush]`.
  const method = name.replace(/ \[as .*|^.*\./g, '');
  return [cause, baseName(file.replaceAll('\\', '/')), method, call, ...names]
    .filter(Boolean)
    .map((part) => part.normalize().replace(/[^\p{L}\p{N}.*-]/gu, '_'))
    .join(':');
}

/** Like faults in one function are told apart by their order in it: the second one's id ends in `#2`. */
export function numberTwins(findings: readonly Finding[]): void {
  const counts = new Map<string, number>();
  const lineOf = ({ site }: Finding): number => (site && ownFrameOf(site.frames))?.line ?? 0;
  for (const finding of findings.toSorted((a, b) => lineOf(a) - lineOf(b))) {
    const id = finding.id.replace(/#\d+$/, '');
    const count = (counts.get(id) ?? 0) + 1;
    counts.set(id, count);
    Object.assign(finding, { id: count === 1 ? id : `${id}#${count}` });
  }
}

function baseName(path: string): string {
  return path.split('/').findLast(Boolean) ?? '';
}

/** A link does not count: the command adds one that bears the name of the user's folder. */
function holds({ entries }: FinalTree, name: string): boolean {
  return [...entries].some(([path, { target }]) => !target && baseName(path) === name);
}
