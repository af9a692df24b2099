import { escapeName, type FileSystem, type Path } from '../../../fs/index.ts';
import type { Action } from '../../../wasi/index.ts';
import { raceLimits } from '../limits.ts';
import {
  toLine,
  type Frame,
  type Recording,
  type RunEnding,
} from '../../../sandbox/tasks/race/recording.ts';
import { Listings, type Read } from './listings.ts';
import { ROOT, TreeHistory, type Change, type Place } from './tree-history.ts';

export type Call = Pick<Frame, 'name' | 'result' | 'failed' | 'line' | 'layers' | 'isPoint'>;

const noCall: Call = { name: '', result: '', failed: false, line: '', layers: [], isPoint: false };

/** Builds a recording from the events of a run, whatever kind of reader makes it. */
export class Recorder {
  readonly tree: TreeHistory;
  readonly listings: Listings;
  readonly frames: Frame[] = [{ ...noCall, kind: 'start', fill: null, cursor: null }];
  readonly #actions: Recording['actions'] = [];
  readonly #asides: Recording['asides'] = [];
  readonly #output: Recording['output'] = [];
  readonly #watched: { path: string; node: number | undefined };
  #outputLength = 0;
  #errorTail = '';
  #isCut = false;

  constructor(fs: FileSystem, directory: string) {
    this.tree = new TreeHistory(fs);
    this.listings = new Listings(this.tree);
    const path = this.tree.pathOf(ROOT, escapeName(directory));
    this.#watched = { path, node: this.tree.find(ROOT, path) };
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

  /** The last call was a read of a directory. */
  read(fd: number, read: Omit<Read, 'frame'>): void {
    const fill = this.listings.read(fd, { ...read, frame: this.lastFrame });
    Object.assign(this.frames[this.lastFrame], { fill, cursor: null });
  }

  /** The last call named a path. To name the watched directory is to set out to list it. */
  named(fd: number, path: string): Place | undefined {
    const base = this.listings.nodeOf(fd);
    const { node, path: watchedPath } = this.#watched;
    if (node !== undefined && this.tree.pathOf(base, path) === watchedPath) {
      this.listings.wanted.add(node);
    }
    return this.tree.locate(base, path);
  }

  /** The last call opened a path as `opened`. */
  opened(fd: number, path: string, opened: number): void {
    this.listings.opened(opened, this.tree.find(this.listings.nodeOf(fd), path) ?? ROOT);
  }

  addAction(action: Action, error: string | null, fs: () => FileSystem): void {
    if (!this.admit()) return;
    this.#add('action', noCall);
    const change: Change = { at: this.lastFrame, by: 'action' };
    this.#actions.push({ frame: change.at, error: error && toLine(error) });
    if ('fail' in action) return;
    // Comparing names alone would take a new directory for the old one, and a move for a removal.
    const locate = (path: Path): Place | undefined => this.tree.locate(ROOT, escapeName(path));
    if (!error && 'recreateDir' in action) this.tree.remove(locate(action.recreateDir), change);
    if (!error && 'rename' in action) {
      this.tree.move(locate(action.rename), locate(action.to), change);
    }
    this.tree.matchWith(fs(), change);
  }

  addAside(line: string): void {
    if (this.#isCut || this.#asides.length >= raceLimits.steps) return;
    this.#asides.push({ frame: this.lastFrame, line: toLine(line) });
  }

  print(text: string, isError: boolean): void {
    if (isError) this.#errorTail = (this.#errorTail + text).slice(-raceLimits.lineLength);
    const kept = text.slice(0, Math.max(0, raceLimits.outputLength - this.#outputLength));
    this.#outputLength += text.length;
    if (kept) this.#output.push({ frame: this.lastFrame, isError, text: kept });
  }

  finish(ending: RunEnding, thrown: Recording['thrown'] = null): Recording {
    this.#add('end', noCall);
    return {
      nodes: this.tree.nodes,
      fills: this.listings.fills,
      wanted: [...this.listings.wanted],
      actions: this.#actions,
      ending,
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

  #add(kind: Frame['kind'], call: Call): Frame {
    const { fill, cursor } = this.frames[this.lastFrame];
    const frame = { ...call, kind, fill, cursor };
    this.frames.push(frame);
    return frame;
  }
}
