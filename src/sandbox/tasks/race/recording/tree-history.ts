import { escapeName, type FileSystem } from '../../../../fs/index.ts';
import { raceLimits } from '../schemas.ts';
import type { TreeNode } from './schema.ts';

export const ROOT = 0;
const MAX_SYMLINKS = 40;

/** When a change is made, and by whom. */
export type Change = NonNullable<TreeNode['removed']>;

/** A name in a directory, whether or not anything has it. */
export interface Place {
  parent: number;
  name: string;
}

/** A node while its lists still grow. */
type Growing = TreeNode & { [Key in 'places' | 'data']: TreeNode[Key][number][] };

function nodeAt(place: Place, kind: TreeNode['kind'], change: Change | null): Growing {
  const places = [{ since: change?.at ?? 0, ...place }];
  return { kind, places, madeBy: change?.by ?? null, removed: null, data: [] };
}

/**
 * Follows each file through a run. Comparing the whole tree after every call would take quadratic
 * time, so single changes are told to it. Names and paths are escaped throughout.
 */
export class TreeHistory {
  readonly nodes = [nodeAt({ parent: ROOT, name: '' }, 'directory', null)];
  readonly #children = [new Map<string, number>()];
  readonly #linkTargets = new Map<number, string>();
  #unsynced = new Set<number>();
  #namesWalked = 0;

  /** Whether there were more names than a recording holds. */
  hasOverflowed = false;

  constructor(fs: FileSystem) {
    this.matchWith(fs, null);
  }

  at(place: Place | undefined): number | undefined {
    return place && this.#children[place.parent].get(place.name);
  }

  /** The node that a path leads to, through any symbolic links. */
  find(base: number, path: string, links = 0): number | undefined {
    let node: number | undefined = path.startsWith('/') ? ROOT : base;
    for (const name of path.split('/')) {
      if (name === '' || name === '.') continue;
      const parent: number = node;
      node = name === '..' ? this.#placeOf(parent).parent : this.at({ parent, name });
      if (node === undefined) return undefined;
      const target = this.#linkTargets.get(node);
      if (target === undefined) continue;
      node = links < MAX_SYMLINKS ? this.find(parent, target, links + 1) : undefined;
      if (node === undefined) return undefined;
    }
    return node;
  }

  locate(base: number, path: string): Place | undefined {
    const [, start, name] = /^(.*\/)?([^/]+)\/*$/.exec(path) ?? [];
    const parent = name === undefined ? undefined : this.find(base, start ?? '');
    return parent === undefined ? undefined : { parent, name };
  }

  /** The absolute form of a path, which need not exist. A removed node keeps its last path. */
  pathOf(base: number, path = ''): string {
    const names: string[] = [];
    for (let node = path.startsWith('/') ? ROOT : base; node !== ROOT;) {
      const { parent, name } = this.#placeOf(node);
      names.unshift(name);
      node = parent;
    }
    for (const name of path.split('/')) {
      if (name === '..') names.pop();
      else if (name !== '' && name !== '.') names.push(name);
    }
    return `/${names.join('/')}`;
  }

  add(place: Place, kind: TreeNode['kind'], change: Change | null): number | undefined {
    this.hasOverflowed ||= this.nodes.length >= raceLimits.names;
    if (this.hasOverflowed) return undefined;
    const node = this.nodes.push(nodeAt(place, kind, change)) - 1;
    this.#children.push(new Map());
    this.#children[place.parent].set(place.name, node);
    return node;
  }

  remove(place: Place | undefined, change: Change): void {
    const top = this.at(place);
    if (top === undefined) return;
    const doomed = [top];
    for (const node of doomed) {
      for (const child of this.#children[node].values()) doomed.push(child);
      this.nodes[node].removed = change;
      this.#detach(node);
    }
  }

  move(from: Place | undefined, to: Place | undefined, change: Change): void {
    const node = this.at(from);
    if (node === undefined || !to || this.at(to) === node || this.#holds(node, to.parent)) return;
    this.#detach(node);
    this.remove(to, change);
    this.nodes[node].places.push({ since: change.at, ...to });
    this.#children[to.parent].set(to.name, node);
  }

  /** Adds and removes whatever it takes to agree with the real tree. */
  matchWith(fs: FileSystem, change: Change | null): void {
    const present = new Set([ROOT]);
    const parents = [ROOT];
    for (const { nameBytes, kind, depth, target } of fs.inspect()) {
      if (depth === 0) continue;
      const place = { parent: parents[depth - 1], name: escapeName(nameBytes) };
      const known = this.at(place);
      if (change && known !== undefined && this.nodes[known].kind !== kind) {
        this.remove(place, change);
      }
      const node = this.at(place) ?? this.add(place, kind as TreeNode['kind'], change);
      if (node === undefined) return;
      if (target) this.#linkTargets.set(node, escapeName(target));
      present.add((parents[depth] = node));
    }
    this.nodes.forEach(({ removed }, node) => {
      if (change && !removed && !present.has(node)) this.remove(this.#placeOf(node), change);
    });
  }

  /** Notes which files have unsynced data at a step, and which a power cut has just taken it from. */
  followData(fs: () => FileSystem, since: number, lost: readonly string[] = []): void {
    const filesAt = (paths: readonly string[]): number[] =>
      paths
        .flatMap((path) => this.find(ROOT, path) ?? [])
        .filter((node) => this.nodes[node].kind === 'file');
    this.#namesWalked += this.nodes.length;
    const now = new Set(this.#namesWalked > raceLimits.namesWalked ? [] : filesAt(fs().unsynced()));
    const losers = new Set(filesAt(lost));
    for (const node of new Set([...this.#unsynced, ...now, ...losers])) {
      const state = losers.has(node) ? 'lost' : now.has(node) ? 'unsynced' : 'synced';
      const { data } = this.nodes[node];
      if (data.at(-1)?.state !== state) data.push({ since, state });
    }
    this.#unsynced = now;
  }

  #placeOf(node: number): Place {
    return this.nodes[node].places.at(-1)!;
  }

  #detach(node: number): void {
    const { parent, name } = this.#placeOf(node);
    this.#children[parent].delete(name);
  }

  /** Wasmer's file system does not refuse to move a directory into itself. */
  #holds(outer: number, inner: number): boolean {
    while (inner !== outer && inner !== ROOT) inner = this.#placeOf(inner).parent;
    return inner === outer;
  }
}
