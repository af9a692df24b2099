import { joinPath, escapeName, type ErrnoName } from '../../../../fs/index.ts';
import { nameOf, parentOf, toPath, type TreeNode } from '../../../../race/lab/index.ts';
import { isRemovedAt, treeRowsAt, type TreeRow } from '../stepper/tree-rows.ts';
import { splitWords } from '../../../../shell/index.ts';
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
    isGone(parentOf(gone.path)) ? faultOffers : [remakeOffer(gone), ...faultOffers];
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
  return [...directoryOffers(path, paths), ...forEntries, ...faultOffers, ...runOffers(path)];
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
  toPath(typed.startsWith('/') ? typed : joinPath(directory, typed));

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
    linkOffer(path, paths),
  ];
}

function linkOffer(path: string, paths: ReadonlySet<string>): Offer {
  const elsewhere = [...paths].find(
    (other) => !`${path}/`.startsWith(`${other}/`) && !other.startsWith(`${path}/`),
  );
  return {
    title: 'Swap it for a link',
    fields: [{ label: 'Target of the link', value: elsewhere ?? '/elsewhere' }],
    action: ([to]) => ({ symLink: toPath(path), to: toPath(to) }),
  };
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
    {
      title: 'Write to it',
      fields: [{ label: 'New contents', value: '100' }],
      action: ([contents]) => ({ writeFile: toPath(path), contents }),
    },
    linkOffer(path, paths),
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

export const powerOffer: Offer = {
  title: 'Cut the power',
  fields: [],
  action: () => ({ powerCut: true }),
};

const faultOffers: Offer[] = [
  {
    title: 'Fail the next call',
    fields: [{ label: 'Errno', value: 'EIO', isErrno: true }],
    action: ([errno]) => ({ fail: errno as ErrnoName }),
  },
  { title: 'Cut the next read or write short', fields: [], action: () => ({ short: true }) },
  { title: 'Fill the disk', fields: [], action: () => ({ diskFull: true }) },
  { title: 'Kill the process', fields: [], action: () => ({ kill: true }) },
  powerOffer,
];

function runOffers(directory: string): Offer[] {
  const secondCopy: Offer = { title: 'Run a second copy', fields: [], action: () => ({ run: {} }) };
  const quoted = JSON.stringify(directory);
  return [
    secondCopy,
    {
      title: 'Run a program',
      fields: [{ label: 'Command', value: `remove ${quoted}` }],
      action: ([line]) => ({ run: { command: splitWords(line) } }),
    },
    {
      title: 'Run a function',
      fields: [{ label: 'Code, with fs', value: `fs.root.deleteTree(${quoted})` }],
      action: ([code]) => ({ run: { code } }),
    },
  ];
}
