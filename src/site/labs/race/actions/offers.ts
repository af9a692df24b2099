// What the menu of actions offers at a step.
import { joinPath, escapeName, type ErrnoName } from '../../../../fs/index.ts';
import { nameOf, parentOf, toPath } from '../../../../process/index.ts';
import type { LabAction, TreeNode } from '../../../../sandbox/tasks/race/index.ts';
import { splitWords } from '../../../../shell/index.ts';
import type { Run } from '../runs.ts';
import { isRemovedAt, treeRowsAt, type TreeRow } from '../stepper/tree-rows.ts';
import { momentAfter, momentAtEnd, type Moment } from './placing.ts';

export type Target = Pick<TreeRow, 'path' | 'kind'>;

/** One line of the menu: a button, and the fields that complete it. */
export interface Offer {
  /** Starts with a verb, which is the button's text where there are fields. */
  title: string;
  /** Each field's label, and what it holds at first. */
  fields: Record<string, string>;
  action(...values: string[]): LabAction;
}

export interface Menu {
  title: string;
  offers: Offer[];
  anchor: HTMLElement;
  onpick(action: LabAction): void;
}

function offer(title: string, action: Offer['action'], fields: Offer['fields'] = {}): Offer {
  return { title, action, fields };
}

const powerCut = offer('Cut the power', () => ({ powerCut: true }));

const faults = [
  offer('Fail the next call', (errno) => ({ fail: errno as ErrnoName }), { Errno: 'EIO' }),
  offer('Cut the next read or write short', () => ({ short: true })),
  offer('Fill the disk', () => ({ diskFull: true })),
  offer('Kill the process', () => ({ kill: true })),
  powerCut,
];

export function menuAt(
  run: Run,
  step: number,
  target: Target | undefined,
  add: (action: LabAction, moment: Moment) => void,
): Omit<Menu, 'anchor'> {
  const moment = momentAfter(run, step);
  const end = momentAtEnd(run, step);
  if (!moment)
    return { title: 'This run makes no file system call to come before.', offers: [], onpick() {} };
  const lateCut = { ...powerCut, title: 'Cut the power after the last call' };
  const offers = offersAt(run.nodes, moment.step - 1, run.spec.directory, target);
  return {
    title: `After step ${moment.step - 1}, just before ${moment.nextCall}()`,
    offers: offers.map((one) => (end && one === powerCut ? lateCut : one)),
    onpick: (action) => add(action, ('powerCut' in action && end) || moment),
  };
}

/** What can be done to a name. Without a target, to the program's directory and what is in it. */
export function offersAt(
  nodes: readonly TreeNode[],
  step: number,
  directory: string,
  target?: Target,
): Offer[] {
  const rows = treeRowsAt(nodes, step).filter((row) => !isRemovedAt(row, step));
  const paths = new Set(rows.map(({ path }) => path));
  const isGone = (path: string): boolean => nodes.length > 0 && path !== '/' && !paths.has(path);
  // The program's directory may have been moved by now.
  const first = escapeName(directory);
  const node = treeRowsAt(nodes, 0).find(({ path }) => path === first)?.node;
  const { path, kind } = target ??
    rows.find((row) => row.node === node) ?? { path: first, kind: 'directory' };
  const name = nameOf(path);
  const parent = parentOf(path);
  const whole = toPath(path);

  if (isGone(path)) {
    const remake =
      kind === 'directory'
        ? offer(`Make ${name}/ again`, () => ({ makeDir: whole }))
        : offer(`Make ${name} again`, () => ({ writeFile: whole }));
    return isGone(parent) ? faults : [remake, ...faults];
  }

  const freeName = (within: string, stem: string): string => {
    let free = stem;
    for (let number = 2; paths.has(joinPath(within, free)); number++) free = `${stem}-${number}`;
    return free;
  };
  const isUnrelated = (other: string): boolean =>
    !`${path}/`.startsWith(`${other}/`) && !other.startsWith(`${path}/`);
  const link = offer('Swap it for a link', (to) => ({ symLink: whole, to: toPath(to) }), {
    'Target of the link': [...paths].find(isUnrelated) ?? '/elsewhere',
  });
  const rename = (to: string): LabAction => ({ rename: whole, to: resolve(parent, to) });
  if (target && kind !== 'directory') {
    return [
      offer(`Remove ${name}`, () => ({ deleteTree: whole })),
      offer('Rename it to', rename, { 'New name': freeName(parent, 'renamed') }),
      offer('Write to it', (contents) => ({ writeFile: whole, contents }), {
        'New contents': '100',
      }),
      link,
    ];
  }

  const entry = (typed: string): string | Uint8Array => resolve(path, typed);
  const add = (typed: string): LabAction =>
    typed.endsWith('/') ? { makeDir: entry(typed) } : { writeFile: entry(typed) };
  const onDirectory = [
    offer(`Delete ${name.replace(/\/$/, '')}/`, () => ({ deleteTree: whole })),
    offer('Delete it and make it again', () => ({ recreateDir: whole })),
    offer('Move it to', rename, { 'New path': `/${freeName('/', 'moved')}` }),
    offer('Add an entry', add, { 'Name to add': freeName(path, 'new') }),
    link,
  ];
  if (target) return onDirectory;

  const last = [...paths].findLast((other) => other !== path && parentOf(other) === path);
  const example = nameOf(last ?? '');
  const onEntries = [
    offer('Remove an entry', (old) => ({ deleteTree: entry(old) }), { 'Name to remove': example }),
    offer('Rename an entry', (old, to) => ({ rename: entry(old), to: entry(to) }), {
      'Old name': example,
      'New name': freeName(path, 'renamed'),
    }),
  ];
  const quoted = JSON.stringify(path);
  const processes = [
    offer('Run a second copy', () => ({ run: {} })),
    offer('Run a program', (line) => ({ run: { command: splitWords(line) } }), {
      Command: `remove ${quoted}`,
    }),
    offer('Run a function', (code) => ({ run: { code } }), {
      'Code, with fs': `fs.root.deleteTree(${quoted})`,
    }),
  ];
  return [...onDirectory, ...(last ? onEntries : []), ...faults, ...processes];
}

function resolve(directory: string, typed: string): string | Uint8Array {
  return toPath(typed.startsWith('/') ? typed : joinPath(directory, typed));
}
