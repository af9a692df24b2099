import { loadRecorder } from '../../../../sandbox/tasks/race/index.ts';
import { specOf } from '../runs.ts';
import { snapshotOf } from '../setup/entries.ts';
import { defaultSubject } from '../setup/scenarios.ts';
import { marker } from '../stepper/marks.ts';
import { storyOf } from '../stepper/story.ts';
import { treeRowsAt } from '../stepper/tree-rows.ts';

/** Records the default lister, but for `changes`. Each action is `[before, action]`. */
export async function runOf({ entries = 'a b c d e f', id = 'list', ...changes }, ...placed) {
  const tree = { entries: entries.replaceAll(' ', '\n') };
  const reader = { kind: 'portable', id };
  // `.` and `..`, and four names of up to four bytes.
  const subject = { ...defaultSubject, buffer: 144, tree, reader, ...changes };
  const actions = placed.map(([before, action]) => ({ before, action }));
  const spec = { ...specOf(subject, snapshotOf(subject.tree)), actions };
  const recording = { ...(await (await loadRecorder()).record(spec)), spec };
  return { spec, recording, ...storyOf(recording) };
}

/** "a:read b:missed", in the order of the tree. */
export function marksOf({ recording }, step = recording.lastStep) {
  const markOf = marker(recording);
  return treeRowsAt(recording.nodes, step)
    .flatMap(({ node, name }) => (markOf(node, step) ? `${name}:${markOf(node, step)}` : []))
    .join(' ');
}
