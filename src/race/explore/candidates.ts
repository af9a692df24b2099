// Which actions could matter to a program, and where. Each rule is narrowed to what a careful program
// can survive: an action that no program could cope with would only make noise.
import { joinPath, escapeName, type ErrnoName, type FileUse } from '../../fs/index.ts';
import { utf8 } from '../../text/index.ts';
import type { Action } from '../actions/action.ts';
import type { ListedEntry } from '../judge/final-tree.ts';
import type { Verdict } from '../judge/judge.ts';
import { nameOf, toPath } from '../names.ts';
import type { Survey } from '../sweep/survey.ts';
import { changesFiles, movesSeveralBytes } from '../sweep/sweeper.ts';
import { between, isChange, isCreation, type History, type Touch } from './history.ts';

/** An action to try, and the points to try it at. */
export interface Candidate {
  readonly actions: readonly Action[];
  readonly points: readonly number[];
  /** Verdicts that correct code earns here too. `partial output` is `silent` with the right files. */
  readonly excuses?: readonly (Verdict | 'partial output')[];
  /** If set, only damage below this path counts. */
  readonly bait?: string;
  /** A name that the other process has to know in advance, which it cannot if that is random. */
  readonly guessed?: string;
}

/** The most of a file that is copied into an action. */
const MAX_CONTENTS = 65_536;
const MAX_BAIT_ENTRIES = 3;

/** One list for each rule. */
export function candidatesFor(
  history: History,
  survey: Survey,
  canRunTwice: boolean,
): Candidate[][] {
  const outsideLocks = (candidates: Iterable<Candidate>): Candidate[] =>
    [...candidates].map((one) => ({
      ...one,
      points: one.points.filter((point) => !history.locked.has(point)),
    }));
  const secondCopy: Candidate = {
    actions: [{ run: {} }],
    points: [...history.locked].sort((a, b) => a - b),
  };
  const lists = [
    // Whoever else writes there is taken to honour the lock, and the second copy tests that it holds.
    ...[lostUpdates, takenNames, vanishings, resizedFiles].map((rule) =>
      outsideLocks(rule(history)),
    ),
    canRunTwice ? [secondCopy] : [],
    [...swappedLinks(history)],
    [...removedListings(history, survey)],
    [...lateEntries(history)],
    faults(survey),
  ];
  return lists.map((list) => list.filter(({ points }) => points.length > 0));
}

/** A file is read and later replaced, and someone writes to it in between. */
function* lostUpdates(history: History): Generator<Candidate> {
  for (const [path, entry, touches] of history.touchedEntries()) {
    const firstRead = touches.findIndex(({ how, worked }) => how === 'read' && worked);
    const rewrites = (touch: Touch): boolean =>
      isChange(touch) && ['truncate', 'write', 'replace'].includes(touch.how);
    const rewrite = firstRead === -1 ? undefined : touches.slice(firstRead).find(rewrites);
    if (!rewrite) continue;
    const lastRead = touches.findLast(({ how, point }) => how === 'read' && point < rewrite.point)!;
    const contents = edited(contentsOf(entry));
    yield { actions: [{ writeFile: toPath(path), contents }], points: between(lastRead, rewrite) };
  }
}

/** A name is found free and later taken, and someone takes it in between. */
function* takenNames(history: History): Generator<Candidate> {
  for (const [path, touches] of history.byPath) {
    const creation = touches.find(isCreation);
    const probe = touches.find(
      ({ foundMissing, how }) => foundMissing && (how === 'look' || how === 'open'),
    );
    if (!creation || !probe || probe.point >= creation.point) continue;
    const action: Action =
      creation.call === 'mkdirat'
        ? { makeDir: toPath(path) }
        : { writeFile: toPath(path), contents: '1\n' };
    yield { actions: [action], points: between(probe, creation), guessed: path };
  }
}

/** An entry is seen and later used by its name, and goes in between. */
function* vanishings(history: History): Generator<Candidate> {
  for (const [path, entry, touches] of history.touchedEntries()) {
    const sight = history.firstSight(path, entry);
    if (
      !sight ||
      path === '/' ||
      touches.some((touch) => touch.point < sight.point && isChange(touch))
    )
      continue;
    const later = touches.filter(({ point, byName }) => byName && point > sight.point);
    const isOnlyLookedAt = sight.how === 'list' || entry.kind !== 'directory';
    const use =
      later.find(({ how }) => how !== 'look' && how !== 'claim') ??
      (isOnlyLookedAt ? later.at(-1) : undefined);
    if (!use) continue;
    // A walker that skips a directory that has gone may have dealt with its name already.
    const excuses = entry.kind === 'directory' && sight.how === 'list' ? (['silent'] as const) : [];
    yield { actions: [{ deleteTree: toPath(path) }], points: between(sight, use), excuses };
  }
}

/** A file is measured by its name and later opened, and grows or shrinks in between. */
function* resizedFiles(history: History): Generator<Candidate> {
  for (const [path, entry, touches] of history.touchedEntries()) {
    const look = touches.find(({ call, worked }) => call === 'fstatat' && worked);
    const open = look && touches.find(({ how, point }) => how === 'open' && point > look.point);
    if (!open || !touches.some(({ how }) => how === 'read') || touches.some(isChange)) continue;
    const old = contentsOf(entry);
    // Twice over, so that a file of lines or records stays one.
    const doubled =
      typeof old === 'string' ? old + (old || '1\n') : Uint8Array.from([...old, ...old]);
    for (const contents of [doubled, '']) {
      yield { actions: [{ writeFile: toPath(path), contents }], points: between(look, open) };
    }
  }
}

/** An entry is seen not to be a link, and later changed through its name, and becomes one in between. */
function* swappedLinks(history: History): Generator<Candidate> {
  const bait = freePath(history, '/', 'outside', '');
  const changedIn = new Map<string, { entry: ListedEntry; change: Touch }[]>();
  for (const [, entry, touches] of history.touchedEntries()) {
    const change = touches.find((touch) => touch.byName && isChange(touch));
    if (change && !changedIn.has(entry.parent)) changedIn.set(entry.parent, []);
    if (change) changedIn.get(entry.parent)!.push({ entry, change });
  }
  const lure = (path: string, { kind }: ListedEntry): Action =>
    kind === 'directory'
      ? { makeDir: toPath(path) }
      : { writeFile: toPath(path), contents: 'not yours\n' };

  for (const [path, entry, touches] of history.touchedEntries()) {
    const sight = history.firstSight(path, entry);
    if (!sight || sight.follows || path === '/') continue;
    const victims = (changedIn.get(path) ?? []).slice(0, MAX_BAIT_ENTRIES);
    const isWritten = touches.some(
      ({ how, worked }) => worked && (how === 'write' || how === 'truncate'),
    );
    const last =
      entry.kind === 'file' && isWritten
        ? touches.findLast(({ call, follows }) => call === 'openat' && follows)
        : victims
            .map(({ change }) => change)
            .sort((a, b) => a.point - b.point)
            .at(-1);
    if (!last || last.point <= sight.point) continue;
    const inside = victims.map(({ entry }) =>
      lure(joinPath(bait, escapeName(entry.nameBytes)), entry),
    );
    const actions = [lure(bait, entry), ...inside, { symLink: toPath(path), to: bait }];
    yield { actions, points: between(sight, last), bait };
  }
}

/** A directory that the program set out to list goes while it is being read. */
function* removedListings(history: History, { trial }: Survey): Generator<Candidate> {
  const hasLayers = trial.trace.some(
    (call) => !('layer' in call) || (call.layer === 'typed' && call.call === 'getdents64'),
  );
  for (const [path, entry, touches] of history.touchedEntries()) {
    // No walker can take back what it did with the first half of a subdirectory.
    if (path === '/' || history.firstSight(path, entry)?.how === 'list') continue;
    const points = [...new Set(history.listingsOf(path).map(({ point }) => point))];
    // Node, like glibc, reads with raw calls and hides this error from the program above it.
    const ownRemoval = touches.some(isChange) ? (['partial output'] as const) : [];
    const excuses = hasLayers ? ownRemoval : (['silent'] as const);
    yield { actions: [{ deleteTree: toPath(path) }], points, excuses };
    yield { actions: [{ recreateDir: toPath(path) }], points, excuses: [...excuses, 'spurious'] };
  }
}

/** A file appears in a directory after the program has begun to list it. */
export function* lateEntries(history: History): Generator<Candidate> {
  const samples = new Map<string, ListedEntry>();
  let lastPoint = 0;
  for (const entry of history.start.entries.values())
    if (entry.kind === 'file') samples.set(entry.parent, entry);
  for (const touches of history.byPath.values())
    lastPoint = Math.max(lastPoint, touches.at(-1)!.point);

  for (const [path] of history.touchedEntries()) {
    const [listing] = history.listingsOf(path);
    if (!listing) continue;
    // Like its neighbours, so that a program that picks files by their ending picks this one.
    const sample = samples.get(path);
    const ending = /\.[^.\\]+$/.exec(sample ? nameOf(escapeName(sample.nameBytes)) : '')?.[0] ?? '';
    const writeFile = toPath(freePath(history, path, 'late', ending));
    const contents = sample ? contentsOf(sample) : '';
    yield {
      actions: [{ writeFile, contents }],
      points: between(listing, { ...listing, point: lastPoint }),
    };
  }
}

/** What a healthy program meets on a full disk, a failing one, or a busy system. */
const errnosByUse: Partial<Record<FileUse['how'], ErrnoName>> = {
  write: 'ENOSPC',
  claim: 'ENOSPC',
  create: 'ENOSPC',
  truncate: 'ENOSPC',
  replace: 'EIO',
  read: 'EIO',
  list: 'EIO',
  open: 'EMFILE',
};

function faults({ points }: Survey): Candidate[] {
  const where = (test: (point: Survey['points'][number], index: number) => boolean): number[] =>
    points.flatMap((point, index) => (test(point, index) ? [index] : []));
  const errnoAt = ({ footprints }: Survey['points'][number]): ErrnoName | undefined =>
    footprints
      .flatMap(({ call, result, uses }) => (result < 0 || call === 'chdir' ? [] : uses.slice(-1)))
      .map(({ how }) => errnosByUse[how])
      .find(Boolean);
  return [
    {
      actions: [{ kill: true }],
      points: where((_, index) => points[index - 1]?.footprints.some(changesFiles)),
    },
    ...[...new Set(Object.values(errnosByUse))].map((fail) => ({
      actions: [{ fail }],
      points: where((point) => errnoAt(point) === fail),
    })),
    { actions: [{ short: true }], points: where(movesSeveralBytes) },
  ];
}

function freePath(history: History, directory: string, stem: string, ending: string): string {
  for (let number = 1; ; number++) {
    const path = joinPath(directory, `${stem}${number > 1 ? `-${number}` : ''}${ending}`);
    if (!history.start.entries.has(path) && !history.byPath.has(path)) return path;
  }
}

function contentsOf({ contents }: ListedEntry): string | Uint8Array {
  const bytes = contents?.read(MAX_CONTENTS) ?? new Uint8Array();
  return utf8.isValid(bytes) ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) : bytes;
}

/** Another version of a file that most formats still accept: a digit or a letter is changed. */
function edited(contents: string | Uint8Array): string | Uint8Array {
  if (typeof contents !== 'string') return contents.with(-1, contents.at(-1)! ^ 1);
  const withDigit = contents.replace(/\d(?=\D*$)/, (digit) => (digit === '7' ? '3' : '7'));
  if (withDigit !== contents) return withDigit;
  const withLetter = contents.replace(/(?<=")[a-z]|^[a-z]/i, (letter) =>
    letter === 'x' ? 'y' : 'x',
  );
  return withLetter === contents ? `${contents}\n` : withLetter;
}
