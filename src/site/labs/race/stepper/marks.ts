import type { Fill, Recording, TreeNode } from '../../../../sandbox/tasks/race/index.ts';

/** How an entry has fared. Where it has earned several marks, the last of them here is shown. */
export const markLooks = {
  missed: { words: 'missed', tone: 'danger' },
  buffered: { words: 'buffered', tone: '' },
  read: { words: 'read', tone: 'success' },
  'old-name': { words: 'read after its renaming', tone: 'warning' },
  stale: { words: 'read after its deletion', tone: 'warning' },
  repeated: { words: 'repeated', tone: 'danger' },
};

export type Mark = keyof typeof markLooks;

const ranks = Object.keys(markLooks) as Mark[];

/** One record of an entry, and the steps during which it was in the buffer. */
interface Sighting {
  fill: Fill;
  heldUntil: number;
  takenAt: number | null;
}

/** Goes through a run once, so that the mark of any node after any step is quick to tell. */
export function marker(recording: Recording): (node: number, step: number) => Mark | undefined {
  const { nodes, lastStep } = recording;
  const sightings = sightingsOf(recording);
  const missed = new Set(neverRead(recording));
  return (node, step) => {
    const earned = new Set<Mark>();
    const passes = new Set<number>();
    for (const { fill, heldUntil, takenAt } of sightings[node]) {
      if (takenAt !== null && takenAt <= step) {
        earned.add(
          passes.has(fill.pass) ? 'repeated' : markOfRead(nodes[node], fill.step, takenAt),
        );
        passes.add(fill.pass);
      } else if (fill.step <= step && step < heldUntil) earned.add('buffered');
    }
    if (missed.has(node) && (nodes[node].removed?.at ?? lastStep) <= step) earned.add('missed');
    return ranks.findLast((mark) => earned.has(mark));
  };
}

function sightingsOf({ nodes, fills, lastStep }: Recording): Sighting[][] {
  const sightings = nodes.map((): Sighting[] => []);
  const refilledAt = new Map<number, number>();
  for (const fill of fills.toReversed()) {
    const heldUntil = refilledAt.get(fill.pass) ?? lastStep;
    refilledAt.set(fill.pass, fill.step);
    for (const { node, takenAt } of fill.records) {
      if (node !== null) sightings[node].push({ fill, heldUntil, takenAt });
    }
  }
  return sightings;
}

/** The node that the program had come to by a step. */
export function lastTaken({ fills }: Recording, step: number): number | undefined {
  const isTaken = ({ node, takenAt }: Fill['records'][number]): boolean =>
    node !== null && takenAt !== null && takenAt <= step;
  const fill = fills.findLast(({ records }) => records.some(isTaken));
  return fill?.records.findLast(isTaken)?.node ?? undefined;
}

function markOfRead({ removed, places }: TreeNode, bufferedAt: number, takenAt: number): Mark {
  if (removed && removed.at < takenAt) return 'stale';
  return places.some(({ since }) => since > bufferedAt && since < takenAt) ? 'old-name' : 'read';
}

/** The unread entries of the directories that the program tried to list, except those it made or removed. */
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
    const isOwn = madeBy === 'program' || removed?.by === 'program';
    const isWanted = node > 0 && places.some(({ parent }) => directories.has(parent));
    return isWanted && !isOwn && !taken.has(node) ? [node] : [];
  });
}
