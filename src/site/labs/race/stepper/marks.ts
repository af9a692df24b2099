import type { Fill, Recording, TreeNode } from '../../../../race/lab/index.ts';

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

/** One record of an entry, and the frames during which it was in the buffer. */
interface Sighting {
  fill: Fill;
  heldUntil: number;
  takenAt: number | null;
}

/** Goes through a run once, so that the mark of any node after any frame is quick to tell. */
export function marker(recording: Recording): (node: number, frame: number) => Mark | undefined {
  const { nodes, lastFrame } = recording;
  const sightings = sightingsOf(recording);
  const missed = new Set(neverRead(recording));
  return (node, frame) => {
    const earned = new Set<Mark>();
    const passes = new Set<number>();
    for (const { fill, heldUntil, takenAt } of sightings[node]) {
      if (takenAt !== null && takenAt <= frame) {
        earned.add(
          passes.has(fill.pass) ? 'repeated' : markOfRead(nodes[node], fill.frame, takenAt),
        );
        passes.add(fill.pass);
      } else if (fill.frame <= frame && frame < heldUntil) earned.add('buffered');
    }
    if (missed.has(node) && (nodes[node].removed?.at ?? lastFrame) <= frame) earned.add('missed');
    return ranks.findLast((mark) => earned.has(mark));
  };
}

/** The marks by node, as they stand after a frame. */
export function marksAt(recording: Recording, frame: number): Map<number, Mark> {
  const markOf = marker(recording);
  const marks = new Map<number, Mark>();
  for (const node of recording.nodes.keys()) {
    const mark = markOf(node, frame);
    if (mark) marks.set(node, mark);
  }
  return marks;
}

function sightingsOf({ nodes, fills, lastFrame }: Recording): Sighting[][] {
  const sightings = nodes.map((): Sighting[] => []);
  const refilledAt = new Map<number, number>();
  for (const fill of fills.toReversed()) {
    const heldUntil = refilledAt.get(fill.pass) ?? lastFrame;
    refilledAt.set(fill.pass, fill.frame);
    for (const { node, takenAt } of fill.records) {
      if (node !== null) sightings[node].push({ fill, heldUntil, takenAt });
    }
  }
  return sightings;
}

/** The node that the reader had come to by a frame. */
export function lastTaken({ fills }: Recording, frame: number): number | undefined {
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
function neverRead({ nodes, fills, wanted, isCut }: Recording): number[] {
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
