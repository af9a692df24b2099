import { escapeName, type ErrnoName } from '../../../../fs/index.ts';
import type { TreeNode } from '../../../../sandbox/index.ts';
import { isRemovedAt, treeRowsAt, type TreeRow } from '../analysis/tree-rows.ts';
import { joinPath, nameOf, parentOf, toPath } from '../../../../race/names.ts';
import type { RaceAction } from '../setup/state.ts';

export type Target = Pick<TreeRow, 'path' | 'kind'>;

/** One line of the menu: a button, and the fields that complete it. */
export interface Offer {
  /** Starts with a verb, which is the button's text where there are fields. */
  title: string;
  fields: { label: string; value: string; isErrno?: true }[];
  action(values: string[]): RaceAction;
}

/** What can be done to a name. Without a target, to the reader's directory and what is in it. */
export function offersAt(
  nodes: readonly TreeNode[],
  frame: number,
  directory: string,
  target?: Target,
): Offer[] {
  const rows = treeRowsAt(nodes, frame).filter((row) => !isRemovedAt(row, frame));
  const paths = new Set(rows.map(({ path }) => path));
  const isGone = (path: string): boolean => nodes.length > 0 && path !== '/' && !paths.has(path);
  const afterRemoval = (gone: Target): Offer[] =>
    isGone(parentOf(gone.path)) ? [failOffer] : [remakeOffer(gone), failOffer];
  if (target && isGone(target.path)) return afterRemoval(target);
  if (target?.kind === 'directory') return directoryOffers(target.path, paths);
  if (target) return fileOffers(target.path, paths);
  // The reader's directory may have been moved by now.
  const first = escapeName(directory);
  const node = treeRowsAt(nodes, 0).find(({ path }) => path === first)?.node;
  const path = rows.find((row) => row.node === node)?.path ?? first;
  if (isGone(path)) return afterRemoval({ path, kind: 'directory' });
  const example = [...paths].findLast((other) => other !== path && parentOf(other) === path);
  const forEntries = example === undefined ? [] : entryOffers(path, example, paths);
  return [...directoryOffers(path, paths), ...forEntries, failOffer];
}

function remakeOffer({ path, kind }: Target): Offer {
  const isDirectory = kind === 'directory';
  return {
    title: `Make ${nameOf(path)}${isDirectory ? '/' : ''} again`,
    fields: [],
    action: () => (isDirectory ? { makeDir: toPath(path) } : { writeFile: toPath(path) }),
  };
}

function freeName(directory: string, stem: string, paths: ReadonlySet<string>): string {
  let name = stem;
  for (let number = 2; paths.has(joinPath(directory, name)); number++) name = `${stem}-${number}`;
  return name;
}

const within = (directory: string, typed: string): string | Uint8Array =>
  toPath(joinPath(directory, typed));

function directoryOffers(path: string, paths: ReadonlySet<string>): Offer[] {
  const name = `${nameOf(path).replace(/\/$/, '')}/`;
  return [
    { title: `Delete ${name}`, fields: [], action: () => ({ deleteTree: toPath(path) }) },
    {
      title: 'Delete it and make it again',
      fields: [],
      action: () => ({ recreateDir: toPath(path) }),
    },
    {
      title: 'Move it to',
      fields: [{ label: 'New path', value: `/${freeName('/', 'moved', paths)}` }],
      action: ([to]) => ({ rename: toPath(path), to: within(parentOf(path), to) }),
    },
    {
      title: 'Add an entry',
      fields: [{ label: 'Name to add', value: freeName(path, 'new', paths) }],
      action: ([added]) =>
        added.endsWith('/') ? { makeDir: within(path, added) } : { writeFile: within(path, added) },
    },
  ];
}

function fileOffers(path: string, paths: ReadonlySet<string>): Offer[] {
  const [remove, rename] = entryOffers(parentOf(path), path, paths);
  const name = nameOf(path);
  return [
    { title: `Remove ${name}`, fields: [], action: () => remove.action([name]) },
    {
      title: 'Rename it to',
      fields: [rename.fields[1]],
      action: ([to]) => rename.action([name, to]),
    },
  ];
}

function entryOffers(parent: string, path: string, paths: ReadonlySet<string>): Offer[] {
  const value = nameOf(path);
  return [
    {
      title: 'Remove an entry',
      fields: [{ label: 'Name to remove', value }],
      action: ([name]) => ({ deleteTree: within(parent, name) }),
    },
    {
      title: 'Rename an entry',
      fields: [
        { label: 'Old name', value },
        { label: 'New name', value: freeName(parent, 'renamed', paths) },
      ],
      action: ([from, to]) => ({ rename: within(parent, from), to: within(parent, to) }),
    },
  ];
}

const failOffer: Offer = {
  title: 'Fail the next call',
  fields: [{ label: 'Errno', value: 'EIO', isErrno: true }],
  action: ([errno]) => ({ fail: errno as ErrnoName }),
};
