// Which actions could matter to a program, and where. Each rule is narrowed to what a careful program
// can survive: an action that no program could cope with would only make noise.
import { joinPath, escapeName, type ErrnoName, type FileUse } from '../../../fs/index.ts';
import { contentsOf, nameOf, parentOf, PLANTED, toPath } from '../../../process/index.ts';
import type { Action, Change } from '../../../process/index.ts';
import type { ListedEntry } from '../../judge/final-tree.ts';
import type { AllowanceName } from '../../judge/allowances.ts';
import { between, crossesDevices, does, isChange, isCreation, tries } from '../../judge/history.ts';
import type { History, Touch } from '../../judge/history.ts';
import type { Cause } from '../../report/causes.ts';
import type { Survey, SurveyedPoint } from '../survey.ts';
import { movesSeveralBytes } from '../sweep/sweeper.ts';

/** An action to try, and the points to try it at. */
export interface Candidate {
  readonly actions: readonly Action[];
  readonly points: readonly number[];
  /** What a finding here is put down to, if the rule knows better than the action and the call. */
  readonly cause?: Cause;
  /** The allowances that come with it, and the path that they are about. */
  readonly allows?: readonly AllowanceName[];
  readonly path?: string;
  /** Whether it plants a file where the program renames one into place, which may be a cache. */
  readonly mayBeCache?: boolean;
  /** A name that the other process has to know in advance, which it cannot if that is random. */
  readonly guessed?: string;
}

const MAX_BAIT_ENTRIES = 3;
/** The most of a file that an action spells out. */
const MAX_SPELT_BYTES = 200;

/** One list for each rule. At the `guarded` points the program holds a lock. */
export function candidatesFor(survey: Survey, guarded: ReadonlySet<number>): Candidate[][] {
  const { history } = survey;
  const outsideLocks = (candidates: Iterable<Candidate>): Candidate[] =>
    [...candidates].map((one) => ({
      ...one,
      points: one.points.filter((point) => !guarded.has(point)),
    }));
  const lists = [
    // Other writers are taken to honour the lock. Whether it works is tested by the second copy.
    ...[lostUpdates, takenNames, vanishings, resizedFiles].map((rule) =>
      outsideLocks(rule(history)),
    ),
    [...swappedLinks(history)],
    [...removedListings(survey)],
    [...lateEntries(history)],
    faults(survey),
  ];
  return lists.map((list) => list.filter(({ points }) => points.length > 0));
}

/** A file is read and later replaced or removed, or opened and later written, and someone writes to it in between. */
function* lostUpdates(history: History): Generator<Candidate> {
  for (const [path, entry, touches] of history.touchedEntries()) {
    const rewrites = does('truncate', 'write', 'replace');
    const writing = (change: Change, from: Touch, to: Touch): Candidate => ({
      actions: [copying(path, entry, path, change)],
      points: between(from, to),
      cause: 'lost-update',
    });
    const firstRead = touches.findIndex(does('read'));
    // A file that it finds in a listing is taken for a job in a queue, which it may remove after reading.
    const isJob = history.firstSight(path, entry)?.how === 'list';
    const discards = isJob ? rewrites : does('truncate', 'write', 'replace', 'remove');
    const rewrite = firstRead === -1 ? undefined : touches.slice(firstRead).find(discards);
    if (rewrite) {
      const lastRead = touches.findLast((one) => one.how === 'read' && one.point < rewrite.point);
      if (lastRead) yield writing('edit', lastRead, rewrite);
      continue;
    }
    // Without O_APPEND, the end that it found may be the end no longer.
    const write = touches.find(rewrites);
    const open = touches.find(({ call, worked }) => call === 'openat' && worked);
    if (open && write?.how === 'write' && !history.isLog(path))
      yield writing('double', open, write);
  }
}

/** A name is found free, by a look or in a listing, and later taken, and someone takes it in between. */
function* takenNames(history: History): Generator<Candidate> {
  for (const [path, touches] of history.byPath) {
    const creation = touches.find(isCreation);
    if (!creation) continue;
    const isEarlier = ({ point }: Touch): boolean => point < creation.point;
    const looks = touches.filter(isEarlier).filter(tries('look', 'open'));
    const look = looks.find(({ missed, found }) => missed && !found);
    const probe = look ?? history.listingsOf(parentOf(path)).find(isEarlier);
    if (!probe) continue;
    const action: Action =
      creation.call === 'mkdirat'
        ? { makeDir: toPath(path) }
        : { writeFile: toPath(path), contents: PLANTED };
    yield {
      actions: [action],
      points: between(probe, creation),
      cause: 'check-then-create',
      guessed: path,
      // The listing may have had nothing to do with the choice of name.
      ...(!look && { allows: ['own-name'], path }),
      mayBeCache: creation.how === 'replace',
    };
  }
}

/** An entry is seen and later used by its name, and goes in between. */
function* vanishings(history: History): Generator<Candidate> {
  for (const [path, entry, touches] of history.touchedEntries()) {
    const sight = history.firstSight(path, entry);
    if (!sight || path === '/') continue;
    if (touches.some((touch) => touch.point < sight.point && isChange(touch))) continue;
    const later = touches.filter(({ point, byName }) => byName && point > sight.point);
    const isOnlyLookedAt = sight.how === 'list' || entry.kind !== 'directory';
    const use =
      later.find(({ how }) => how !== 'look' && how !== 'claim') ??
      (isOnlyLookedAt ? later.at(-1) : undefined);
    if (!use) continue;
    const allows: AllowanceName[] = [];
    // A walker that skips a directory that has gone may have dealt with its name already.
    if (entry.kind === 'directory' && sight.how === 'list') allows.push('skipped-subdirectory');
    // A save brings a deleted file back, which only a lock could prevent.
    else if (later.some(tries('replace', 'truncate', 'create'))) allows.push('saved-back');
    else if (!touches.some(tries('read'))) allows.push('shared-removal');
    yield { actions: [{ deleteTree: toPath(path) }], points: between(sight, use), allows };
  }
}

/** A file is measured by its name and later opened, and grows or shrinks in between. */
function* resizedFiles(history: History): Generator<Candidate> {
  for (const [path, entry, touches] of history.touchedEntries()) {
    const look = touches.find(({ call, worked }) => call === 'fstatat' && worked);
    const open = look && touches.find(({ how, point }) => how === 'open' && point > look.point);
    if (!open || !history.isOnlyRead(path)) continue;
    const emptying = { writeFile: toPath(path), contents: '' };
    for (const action of [copying(path, entry, path, 'double'), emptying])
      yield { actions: [action], points: between(look, open), cause: 'changed-file' };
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
    const isWritten = entry.kind === 'file' && touches.some(does('write', 'truncate', 'change'));
    const isRisky = ({ call, how, follows }: Touch): boolean =>
      follows && (call === 'openat' || how === 'change');
    const changes = victims.map(({ change }) => change).sort((a, b) => a.point - b.point);
    const last = isWritten ? touches.findLast(isRisky) : changes.at(-1);
    if (!last || last.point <= sight.point) continue;
    const inside = victims.map(({ entry }) =>
      lure(joinPath(bait, escapeName(entry.nameBytes)), entry),
    );
    const actions = [lure(bait, entry), ...inside, { symLink: toPath(path), to: bait }];
    yield { actions, points: between(sight, last), allows: ['link-refused'], path: bait };
  }
}

/** A directory that the program set out to list goes while it is being read. */
function* removedListings({ history, trial }: Survey): Generator<Candidate> {
  const hasLayers = trial.trace.some(
    (call) => !('layer' in call) || (call.layer === 'typed' && call.call === 'getdents64'),
  );
  for (const [path, entry, touches] of history.touchedEntries()) {
    // Subdirectories are left alone: no walker can undo what it did with the first half of one.
    if (path === '/' || history.firstSight(path, entry)?.how === 'list') continue;
    const points = [...new Set(history.listingsOf(path).map(({ point }) => point))];
    // Node, like glibc, reads with raw calls and hides this error from the program above it.
    const allows: AllowanceName[] = hasLayers ? [] : ['hidden-end'];
    if (hasLayers && touches.some(isChange)) allows.push('own-removal');
    yield { actions: [{ deleteTree: toPath(path) }], points, allows };
    const remake = { recreateDir: toPath(path) };
    yield { actions: [remake], points, allows: [...allows, 'remade-directory'] };
  }
}

/** A file appears in a directory after the program has begun to list it. */
export function* lateEntries(history: History): Generator<Candidate> {
  const samples = new Map<string, ListedEntry>();
  for (const entry of history.start.entries.values())
    if (entry.kind === 'file') samples.set(entry.parent, entry);
  const lastCall = history.calls.findLast(({ footprint }) => footprint.uses.length > 0);

  for (const [path] of history.touchedEntries()) {
    const [listing] = history.listingsOf(path);
    if (!listing) continue;
    // Like its neighbours, so that a program that picks files by their ending picks this one.
    const sample = samples.get(path);
    const ending = /\.[^.\\]+$/.exec(sample ? nameOf(escapeName(sample.nameBytes)) : '')?.[0] ?? '';
    const late = freePath(history, path, 'late', ending);
    const action = sample
      ? copying(joinPath(path, escapeName(sample.nameBytes)), sample, late)
      : { writeFile: toPath(late), contents: '' };
    yield { actions: [action], points: between(listing, lastCall!), cause: 'late-entry' };
  }
}

/** What a healthy program meets on a full disk, a failing one, or a busy system. */
const errnosByUse: Partial<Record<FileUse['how'], ErrnoName>> = {
  claim: 'ENOSPC',
  create: 'ENOSPC',
  truncate: 'ENOSPC',
  replace: 'EIO',
  read: 'EIO',
  list: 'EIO',
  open: 'EMFILE',
};

function faults(survey: Survey): Candidate[] {
  const where = (test: (point: SurveyedPoint) => boolean): number[] =>
    survey.points.flatMap((point, index) => (test(point) ? index : []));
  const errnoAt = ({ footprints }: SurveyedPoint): ErrnoName | undefined =>
    footprints
      .flatMap(({ call, result, uses }) => (result < 0 || call === 'chdir' ? [] : uses.slice(-1)))
      .map(({ how }) => errnosByUse[how])
      .find(Boolean);
  const writes = survey.pointsWhere(({ call, result }) => call.endsWith('write') && result > 0);
  return [
    { actions: [{ fail: 'EXDEV' }], points: survey.pointsWhere(crossesDevices), allows: ['retry'] },
    ...[...new Set(Object.values(errnosByUse))].map((fail) => ({
      actions: [{ fail }],
      allows: ['retry', 'between-steps'] as const,
      points: where((point) => errnoAt(point) === fail),
    })),
    { actions: [{ short: true }], allows: ['between-steps'], points: where(movesSeveralBytes) },
    { actions: [{ diskFull: true }], allows: ['between-steps'], points: writes },
  ];
}

function copying(from: string, entry: ListedEntry, to: string, change?: Change): Action {
  const { contents, size } = entry;
  if (size > MAX_SPELT_BYTES && contents)
    return { copyFile: toPath(from), to: toPath(to), ...(change && { change }) };
  const bytes = contents?.read(size) ?? new Uint8Array();
  return { writeFile: toPath(to), contents: contentsOf(bytes, change) };
}

function freePath(history: History, directory: string, stem: string, ending: string): string {
  for (let number = 1; ; number++) {
    const path = joinPath(directory, `${stem}${number > 1 ? `-${number}` : ''}${ending}`);
    if (!history.start.entries.has(path) && !history.byPath.has(path)) return path;
  }
}
