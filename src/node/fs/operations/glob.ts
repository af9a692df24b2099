import { GLOBSTAR, Minimatch, type ParseReturnFiltered as Segment } from 'minimatch';
import { Dirent } from '../objects/stats.ts';
import type { Loose, PathLike } from '../options.ts';
import * as check from '../runtime/arguments.ts';
import type { Call } from '../runtime/call.ts';
import { isSystemError, wrongType } from '../runtime/errors.ts';
import { joinAndTidy, parentOf, pathText } from '../runtime/paths.ts';
import type { Steps } from '../runtime/steps.ts';
import { readdir } from './listing.ts';

export interface GlobOptions {
  readonly cwd?: PathLike;
  readonly exclude?: readonly string[] | ((entry: Loose) => boolean);
  readonly withFileTypes?: boolean;
}

function toMatcher(pattern: unknown): Minimatch {
  if (typeof pattern !== 'string') throw wrongType('patterns', 'of type string', pattern);
  const syntax = { windowsPathsNoEscape: true, nonegate: true, nocomment: true };
  return new Minimatch(pattern, { ...syntax, optimizationLevel: 2, platform: 'linux' });
}

type Patterns = string | readonly string[];

/** Finds the paths that match, one at a time. As in Node, what cannot be read is passed over. */
export class Glob {
  readonly #root: string;
  readonly #excluded: Minimatch[];
  /** Each path to look at, with the segments that are still to be matched from there. */
  readonly #pending: [path: string, segments: Segment[]][];
  readonly #listings = new Map<string, Dirent[]>();
  readonly #visited = new Set<string>();
  readonly #found = new Map<string, Dirent>();
  readonly #untold: string[] = [];

  constructor(
    private readonly call: Call,
    patterns: Patterns,
    private readonly options: GlobOptions = {},
  ) {
    const { cwd = '.', exclude } = check.object(options);
    this.#root = call.uv.resolve(pathText(check.path(cwd)));
    this.#excluded = (Array.isArray(exclude) ? exclude : []).map((one) =>
      toMatcher(this.#full(one)),
    );
    const sets = [patterns].flat().flatMap((pattern) => toMatcher(pattern).set);
    this.#pending = sets
      .reverse()
      .map((set) => (set[0] === '' && set.length > 1 ? ['/', set.slice(1)] : ['.', set]));
  }

  *next(): Steps<Loose> {
    while (this.#untold.length === 0 && this.#pending.length > 0)
      yield* this.#visit(...this.#pending.pop()!);
    const path = this.#untold.shift();
    return path && this.options.withFileTypes ? this.#found.get(path) : path;
  }

  #full(path: string): string {
    return path.startsWith('/') ? path : joinAndTidy(this.#root, path);
  }

  *#visit(path: string, segments: Segment[]): Steps {
    const [segment, ...rest] = segments;
    const key = [path, ...segments.map(String)].join('\0');
    if (this.#visited.has(key) || this.#isExcluded(path)) return;
    this.#visited.add(key);
    if (segment === undefined || segment === '') return yield* this.#addIfThere(path, segment);
    if (typeof segment === 'string') return yield* this.#visit(joinAndTidy(path, segment), rest);
    if (segment === GLOBSTAR) yield* this.#visit(path, rest);
    for (const entry of yield* this.#list(path)) {
      const child = joinAndTidy(path, entry.name);
      const isDeep = segment === GLOBSTAR;
      if (isDeep ? entry.name.startsWith('.') : !segment.test(entry.name)) continue;
      if (isDeep && this.#isRefused(entry, entry.name)) continue;
      if (rest.length === 0) this.#add(child, entry);
      if (entry.isDirectory() && (isDeep || rest.length > 0) && !this.#isRefused(entry, child))
        this.#pending.push([child, isDeep ? segments : rest]);
    }
  }

  /** After a final slash, only a directory will do. */
  *#addIfThere(path: string, slash: '' | undefined): Steps {
    if (this.#found.has(path)) return;
    yield;
    const full = this.#full(path);
    const stat = this.call.uv.tryStat(full, 'lstat');
    if (typeof stat === 'number' || (slash === '' && stat.kind === 'file')) return;
    this.#add(path, Dirent.ofMode(this.call, full.replace(/^.*\//, ''), stat.mode, parentOf(full)));
  }

  #add(path: string, entry: Dirent): void {
    if (this.#found.has(path) || this.#isExcluded(path)) return;
    this.#found.set(path, entry);
    this.#untold.push(path);
  }

  *#list(path: string): Steps<Dirent[]> {
    let entries = this.#listings.get(path);
    try {
      entries ??= yield* readdir(this.call, this.#full(path), { withFileTypes: true });
    } catch (error) {
      if (!isSystemError(error)) throw error;
    }
    if (entries) this.#listings.set(path, entries);
    return entries ?? [];
  }

  #isExcluded(path: string): boolean {
    return this.#excluded.some((matcher) => matcher.match(this.#full(path)));
  }

  #isRefused(entry: Dirent, name: string): boolean {
    const { exclude, withFileTypes } = this.options;
    return typeof exclude === 'function' && exclude(withFileTypes ? entry : name);
  }
}

export function* glob(call: Call, patterns: Patterns, options?: GlobOptions): Steps<Loose[]> {
  const search = new Glob(call, patterns, options);
  const found: Loose[] = [];
  for (let next; (next = yield* search.next());) found.push(next);
  return found;
}
