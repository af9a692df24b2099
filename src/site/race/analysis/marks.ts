import type { Fill, RunHistory, TreeNode } from '../../../sandbox/index.ts';

/**
 * How an entry has fared. It ends up as one of the last five: `stale` is read after its deletion,
 * and `old-name` is read under a name that it no longer had.
 */
export type Mark = 'buffered' | 'read' | 'stale' | 'old-name' | 'repeated' | 'missed';

export const markWords: Record<Mark, string> = {
  buffered: 'buffered',
  read: 'read',
  stale: 'read after its deletion',
  'old-name': 'read after its renaming',
  repeated: 'repeated',
  missed: 'missed',
};

/** Where an entry has earned several marks, the later in this list is shown. */
const ranks: Mark[] = ['missed', 'buffered', 'read', 'old-name', 'stale', 'repeated'];

/** The marks by node, as they stand after a frame. */
export function marksAt(history: RunHistory, frame: number): Map<number, Mark> {
  const { nodes, fills, lastFrame } = history;
  const marks = new Map<number, Mark>();
  const earn = (node: number, mark: Mark): void => {
    if (ranks.indexOf(mark) > ranks.indexOf(marks.get(node)!)) marks.set(node, mark);
  };

  const past = fills.filter((fill) => fill.frame <= frame);
  const latestOfPass = new Map(past.map((fill) => [fill.pass, fill]));
  const takenInPass = new Set<number>();
  for (const fill of past) {
    for (const { node, takenAt } of fill.records) {
      if (node === null) continue;
      if (takenAt === null || takenAt > frame) {
        const isHeld = frame < lastFrame && latestOfPass.get(fill.pass) === fill;
        if (isHeld) earn(node, 'buffered');
        continue;
      }
      const key = fill.pass * nodes.length + node;
      earn(node, takenInPass.has(key) ? 'repeated' : markOfRead(nodes[node], fill.frame, takenAt));
      takenInPass.add(key);
    }
  }
  for (const node of neverRead(history)) {
    if ((nodes[node].removed?.at ?? lastFrame) <= frame) earn(node, 'missed');
  }
  return marks;
}

/** The node that the reader had come to by a frame. */
export function lastTaken({ fills }: RunHistory, frame: number): number | undefined {
  const isTaken = ({ node, takenAt }: Fill['records'][number]): boolean =>
    node !== null && takenAt !== null && takenAt <= frame;
  const fill = fills.findLast(({ records }) => records.some(isTaken));
  return fill?.records.findLast(isTaken)?.node ?? undefined;
}

function markOfRead({ removed, places }: TreeNode, bufferedAt: number, takenAt: number): Mark {
  if (removed && removed.at < takenAt) return 'stale';
  return places.some(({ since }) => since > bufferedAt && since < takenAt) ? 'old-name' : 'read';
}

/** What was in a directory that the reader set out to list, but for what it made or removed itself. */
function neverRead({ nodes, fills, wanted, isCut }: RunHistory): number[] {
  // It may have been read in the part that was not recorded.
  if (isCut) return [];
  const directories = new Set(wanted);
  const taken = new Set(
    fills.flatMap(({ records }) =>
      records.flatMap(({ node, takenAt }) => (takenAt === null ? [] : [node])),
    ),
  );
  return nodes.flatMap(({ places, madeBy, removed }, node) => {
    const isOwn = madeBy === 'reader' || removed?.by === 'reader';
    const isWanted = node > 0 && places.some(({ parent }) => directories.has(parent));
    return isWanted && !isOwn && !taken.has(node) ? [node] : [];
  });
}
