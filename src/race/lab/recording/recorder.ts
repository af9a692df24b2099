import { escapeName, type FileSystem, type Path } from '../../../fs/index.ts';
import type { Ending } from '../../../wasi/engine.ts';
import { isFault } from '../../../process/index.ts';
import type { Action, ActionResult, StackFrame } from '../../../process/index.ts';
import type { Chains } from '../../search/chains.ts';
import { raceLimits, toLine } from '../limits.ts';
import { Listings, type Read } from './listings.ts';
import { ROOT, TreeHistory, type Change, type Place } from './tree-history.ts';
import type { Frame, Recording, RunEnding, RunJudgement } from './types.ts';

export type Call = Pick<Frame, 'name' | 'result' | 'failed' | 'line' | 'layers' | 'isPoint'>;

const noCall: Call = { name: '', result: '', failed: false, line: '', layers: [], isPoint: false };

/** The calls, raw or WASI, that can change a file's data or sync it. */
const CHANGES_DATA = /open|write|sync|trunc|set_size|alloc|copy/;

/** What a call that worked did to the names in a tree. */
export type NameChange =
  | { does: 'open'; opened: number; mayCreate: boolean }
  | { does: 'rename'; newFd: number; newPath: string }
  | { does: 'make directory' | 'remove' | 'link' };

export function endingOf({ exitCode, trap, cutOff }: Ending): RunEnding {
  return { exitCode, trap: trap && toLine(trap), isCutOff: cutOff !== null };
}

/** Builds a recording from the events of a run, whatever kind of reader makes it. */
export class Recorder {
  readonly tree: TreeHistory;
  readonly listings: Listings;
  readonly frames: Frame[] = [
    { ...noCall, kind: 'start', lane: 0, turn: 0, stack: [], fill: null, cursor: null },
  ];
  /** That of the call that has begun, and will be the next one added. */
  nextStack: StackFrame[] = [];
  /** Set where the lanes are chains, which know their own turns. */
  chains: Chains | undefined;
  /** Whether to note which data is unsynced. */
  followsData = false;
  readonly #turns: [lane: number, steps: number][] = [];
  readonly #actions: Recording['actions'] = [];
  readonly #asides: Recording['asides'] = [];
  readonly #output: Recording['output'] = [];
  readonly #watched: { path: string; node: number | undefined };
  #outputLength = 0;
  #errorTail = '';
  #isCut = false;

  /** `directory` is the one that the reader is pointed at, if it is known to list that. */
  constructor(fs: FileSystem, directory: string | undefined) {
    this.tree = new TreeHistory(fs);
    this.listings = new Listings(this.tree);
    const path = this.tree.pathOf(ROOT, escapeName(directory ?? '/'));
    this.#watched = {
      path,
      node: directory === undefined ? undefined : this.tree.find(ROOT, path),
    };
  }

  get lastFrame(): number {
    return this.frames.length - 1;
  }

  /** What the last call did to the tree. */
  get change(): Change {
    return { at: this.lastFrame, by: 'reader' };
  }

  /** Whether another step can be recorded. Once one is refused, so are all that follow. */
  admit(): boolean {
    this.#isCut ||= this.lastFrame - this.#actions.length >= raceLimits.steps || this.#isFull;
    return !this.#isCut;
  }

  addCall(call: Call): Frame {
    return this.#add('call', { ...call, result: toLine(call.result), line: toLine(call.line) });
  }

  /** Call after each call has been added and followed. */
  followData(fs: () => FileSystem): void {
    const { kind, name } = this.frames[this.lastFrame];
    if (this.followsData && !this.#isCut && (kind === 'other' || CHANGES_DATA.test(name)))
      this.tree.followData(fs, this.lastFrame);
  }

  /** A call of another process. `fs` is given if it changed any file. */
  addOtherCall(process: number, call: Call, stack: StackFrame[], fs: FileSystem | undefined): void {
    if (!this.admit()) return;
    this.#add('other', call, process).stack = stack;
    if (fs) this.tree.matchWith(fs, { at: this.lastFrame, by: 'action' });
  }

  /** All that another process printed, which is known only at its end. */
  addOtherOutput(process: number, text: string, isError: boolean): void {
    const frame = Math.max(
      0,
      this.frames.findLastIndex(({ kind, lane }) => kind === 'other' && lane === process),
    );
    this.#keep(text.replace(/^(?=.)/gm, `[${process + 1}] `), isError, frame);
    this.#output.sort((a, b) => a.frame - b.frame);
  }

  /** The last call was a read of a directory. */
  read(fd: number, read: Omit<Read, 'frame'>): void {
    const fill = this.listings.read(fd, { ...read, frame: this.lastFrame });
    Object.assign(this.frames[this.lastFrame], { fill, cursor: null });
  }

  /** The last call named a path, and changed the tree so if it worked. */
  follow(fd: number, path: string, change: NameChange | undefined, fs: () => FileSystem): void {
    const { tree, listings } = this;
    const place = this.#named(fd, path);
    const isNew = place !== undefined && tree.find(place.parent, place.name) === undefined;
    switch (change?.does) {
      case 'open':
        // A link whose target is missing makes the file elsewhere.
        if (isNew && tree.at(place) !== undefined) tree.matchWith(fs(), this.change);
        else if (isNew && change.mayCreate) tree.add(place, 'file', this.change);
        return listings.opened(change.opened, tree.find(listings.nodeOf(fd), path) ?? ROOT);
      case 'make directory':
        return void (isNew && tree.add(place, 'directory', this.change));
      case 'remove':
        return tree.remove(place, this.change);
      case 'rename':
        return tree.move(place, this.#named(change.newFd, change.newPath), this.change);
      case 'link':
        return tree.matchWith(fs(), this.change);
    }
  }

  /** To name the watched directory is to set out to list it. */
  #named(fd: number, path: string): Place | undefined {
    const base = this.listings.nodeOf(fd);
    const { node, path: watchedPath } = this.#watched;
    if (node !== undefined && this.tree.pathOf(base, path) === watchedPath) {
      this.listings.wanted.add(node);
    }
    return this.tree.locate(base, path);
  }

  addAction(action: Action, { error, lost }: ActionResult, fs: () => FileSystem): void {
    if (!this.admit()) return;
    this.#add('action', noCall);
    const change: Change = { at: this.lastFrame, by: 'action' };
    this.#actions.push({ frame: change.at, error: error && toLine(error) });
    if (!isFault(action)) this.#followAction(action, error, change, fs());
    if (this.followsData) this.tree.followData(fs, change.at, lost);
  }

  #followAction(action: Action, error: string | null, change: Change, fs: FileSystem): void {
    // Comparing names alone would take a new directory for the old one, and a move for a removal.
    const locate = (path: Path): Place | undefined => this.tree.locate(ROOT, escapeName(path));
    if (!error && 'recreateDir' in action) this.tree.remove(locate(action.recreateDir), change);
    if (!error && 'rename' in action) {
      this.tree.move(locate(action.rename), locate(action.to), change);
    }
    this.tree.matchWith(fs, change);
  }

  addAside(line: string): void {
    if (this.#isCut || this.#asides.length >= raceLimits.steps) return;
    this.#asides.push({ frame: this.lastFrame, line: toLine(line) });
  }

  print(text: string, isError: boolean): void {
    if (isError) this.#errorTail = (this.#errorTail + text).slice(-raceLimits.lineLength);
    this.#keep(text, isError, this.lastFrame);
  }

  #keep(text: string, isError: boolean, frame: number): void {
    const kept = text.slice(0, Math.max(0, raceLimits.outputLength - this.#outputLength));
    this.#outputLength += text.length;
    if (kept) this.#output.push({ frame, isError, text: kept });
  }

  finish(
    ending: RunEnding,
    judgement: RunJudgement,
    thrown: Recording['thrown'] = null,
  ): Recording {
    const lanes = new Set(
      this.frames.flatMap(({ kind, lane }) => (kind === 'call' || kind === 'other' ? lane : [])),
    );
    const schedule = this.chains
      ? { chains: this.chains.turns.slice(0, raceLimits.steps) }
      : { processes: this.#turns };
    this.#add('end', noCall);
    return {
      nodes: this.tree.nodes,
      fills: this.listings.fills,
      wanted: [...this.listings.wanted],
      actions: this.#actions,
      schedule: lanes.size > 1 ? schedule : null,
      ending,
      judgement,
      thrown,
      complaint: this.#errorTail.trim().split('\n').at(-1)!,
      lastFrame: this.lastFrame,
      isCut: this.#isCut || this.#isFull,
      frames: this.frames,
      asides: this.#asides,
      output: this.#output,
      isOutputCut: this.#outputLength > raceLimits.outputLength,
    };
  }

  get #isFull(): boolean {
    return this.tree.hasOverflowed || this.listings.hasOverflowed;
  }

  #add(kind: Frame['kind'], call: Call, lane = this.chains?.current.chain ?? 0): Frame {
    const { fill, cursor } = this.frames[this.lastFrame];
    if (call.isPoint) {
      if (this.#turns.at(-1)?.[0] !== lane) this.#turns.push([lane, 0]);
      this.#turns.at(-1)![1]++;
    }
    const turn = Math.max(0, (this.chains?.turns ?? this.#turns).length - 1);
    const frame = {
      ...call,
      kind,
      lane,
      turn,
      stack: kind === 'call' ? this.nextStack : [],
      fill,
      cursor,
    };
    this.frames.push(frame);
    return frame;
  }
}
