import { escapeName, type FileSystem, type Path } from '../../../../fs/index.ts';
import { isFault, type ActionResult } from '../../../../process/index.ts';
import type { OtherCall } from '../../../../race/engine.ts';
import type { Action, Turn } from '../../../../race/index.ts';
import { raceLimits, toLine } from '../schemas.ts';
import { mainCall, rawCall, type Call } from './calls.ts';
import { Listings } from './listings.ts';
import type { Recording, Step } from './schema.ts';
import { ROOT, TreeHistory, type Change, type Place } from './tree-history.ts';

/** The calls, raw or WASI, that can change a file's data or sync it. */
const CHANGES_DATA = /open|write|sync|trunc|set_size|alloc|copy/;

type Tree = () => FileSystem;
/** The part of a recording that does not depend on how the run ends. */
type Recorded = Omit<Recording, 'ending' | 'complaint' | 'verdict' | 'against' | 'ignored'>;

/** Builds a recording from the events of a run, whatever kind of program makes it. */
export class Recorder {
  readonly tree: TreeHistory;
  readonly listings: Listings;
  readonly steps: Step[] = [];
  /** The stack of the call that has begun, which `addCall` adds next. */
  nextStack: Step['stack'] = [];
  /** Set where the lanes are chains, whose turns the scheduler counts. */
  chains: readonly Turn[] | undefined;
  /** Whether to note which data is unsynced. */
  followsData = false;
  readonly #turns: [lane: number, steps: number][] = [];
  readonly #actions: Recording['actions'][number][] = [];
  readonly #asides: Recording['asides'][number][] = [];
  readonly #output: Recording['output'][number][] = [];
  #outputLength = 0;
  #isCut = false;

  /** `directory` is the one that the program is pointed at, if it is known to list that. */
  constructor(fs: FileSystem, directory?: string) {
    this.tree = new TreeHistory(fs);
    this.listings = new Listings(this.tree, directory);
    this.add('start');
  }

  get lastStep(): number {
    return this.steps.length - 1;
  }

  /** Whether another step can be recorded. Once one is refused, so are all that follow. */
  admit(): boolean {
    this.#isCut ||= this.lastStep - this.#actions.length >= raceLimits.steps || this.#isFull;
    return !this.#isCut;
  }

  add(kind: Step['kind'], given: Partial<Step> = {}): Step {
    const { fill = null, cursor = null } = this.steps.at(-1) ?? {};
    const { lane = this.chains?.at(-1)?.[0] ?? 0, isPoint = false } = given;
    if (isPoint && this.#turns.at(-1)?.[0] !== lane) this.#turns.push([lane, 0]);
    if (isPoint) this.#turns.at(-1)![1]++;
    const turn = Math.max(0, (this.chains ?? this.#turns).length - 1);
    const blank = { name: '', result: '', failed: false, line: '', layers: [], stack: [] };
    this.steps.push({ ...blank, kind, lane, turn, isPoint, fill, cursor, ...given });
    return this.steps[this.lastStep];
  }

  addCall(call: Call, fs: Tree): Step {
    const step = this.add('call', { ...stepOf(call), stack: this.nextStack });
    const { listings, lastStep } = this;
    const { read, values } = call;
    if (read)
      Object.assign(step, { fill: listings.read(+values.fd, read, lastStep), cursor: null });
    if (values.path !== undefined) this.#followPath(call, fs);
    if (call.name === 'fd_renumber' && !call.errno)
      listings.opened(+values.to, listings.nodeOf(+values.fd));
    if (CHANGES_DATA.test(call.name)) this.#followData(fs);
    return step;
  }

  addOtherCall({ process, calls, tree, hasWritten }: OtherCall, stack: Step['stack']): void {
    this.add('other', { ...stepOf(rawCall(mainCall(calls))), lane: process, stack });
    if (hasWritten) this.tree.matchWith(tree, { at: this.lastStep, by: 'action' });
    this.#followData(() => tree);
  }

  addAction(action: Action, { error, lost }: ActionResult, fs: Tree): void {
    const { tree } = this;
    this.add('action');
    const change: Change = { at: this.lastStep, by: 'action' };
    this.#actions.push({ step: change.at, error });
    // Comparing names alone would take a new directory for the old one, and a move for a removal.
    const locate = (path: Path): Place | undefined => tree.locate(ROOT, escapeName(path));
    if (!error && 'recreateDir' in action) tree.remove(locate(action.recreateDir), change);
    if (!error && 'rename' in action) tree.move(locate(action.rename), locate(action.to), change);
    if (!isFault(action)) tree.matchWith(fs(), change);
    this.#followData(fs, lost);
  }

  addAside(line: string): void {
    if (this.#isCut || this.#asides.length >= raceLimits.steps) return;
    this.#asides.push({ step: this.lastStep, line: toLine(line) });
  }

  print(text: string, isError: boolean, step = this.lastStep): void {
    const kept = text.slice(0, Math.max(0, raceLimits.outputLength - this.#outputLength));
    this.#outputLength += text.length;
    if (kept) this.#output.push({ step, isError, text: kept });
  }

  finish(): Recorded {
    const calls = this.steps.filter(({ kind }) => kind === 'call' || kind === 'other');
    const chains = this.chains?.slice(0, raceLimits.steps);
    const hasLanes = calls.some(({ lane }) => lane !== calls[0].lane);
    this.add('end');
    return {
      steps: this.steps,
      lastStep: this.lastStep,
      isCut: this.#isCut || this.#isFull,
      asides: this.#asides,
      nodes: this.tree.nodes,
      fills: this.listings.fills,
      wanted: [...this.listings.wanted],
      actions: this.#actions,
      schedule: !hasLanes ? null : chains ? { chains } : { processes: this.#turns },
      output: this.#output.sort((a, b) => a.step - b.step),
      isOutputCut: this.#outputLength > raceLimits.outputLength,
    };
  }

  get #isFull(): boolean {
    return this.tree.hasOverflowed || this.listings.hasOverflowed;
  }

  #followData(fs: Tree, lost?: readonly string[]): void {
    if (this.followsData) this.tree.followData(fs, this.lastStep, lost);
  }

  /** Does to the tree's history what a call that names a path did to the tree. */
  #followPath({ name, errno, values }: Call, fs: Tree): void {
    const { tree, listings } = this;
    const fd = +values.fd;
    const path = `${values.path}`;
    const change: Change = { at: this.lastStep, by: 'program' };
    const place = listings.named(fd, path);
    if (errno === 'ENOENT') listings.notFound(fd, path, change.at);
    if (errno) return;
    const isNew = place !== undefined && tree.find(place.parent, place.name) === undefined;
    if (/^(openat|chdir|path_open)$/.test(name)) {
      // A link whose target is missing makes the file elsewhere.
      if (isNew && tree.at(place) !== undefined) tree.matchWith(fs(), change);
      else if (isNew && `${values.flags}`.includes('CREAT')) tree.add(place, 'file', change);
      listings.opened(+values.opened, tree.find(listings.nodeOf(fd), path) ?? ROOT);
    } else if (/mkdir|create_directory/.test(name) && isNew) tree.add(place, 'directory', change);
    else if (/unlink|remove_directory/.test(name)) tree.remove(place, change);
    else if (/rename/.test(name))
      tree.move(place, listings.named(+values.newFd, `${values.newPath}`), change);
    else if (/^(path_)?(sym)?link/.test(name)) tree.matchWith(fs(), change);
  }
}

function stepOf({ name, errno, result, line, layers }: Call): Partial<Step> {
  const failed = errno !== null;
  return { name, failed, result: toLine(result), line: toLine(line), layers, isPoint: true };
}
