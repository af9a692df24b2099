import { escapeName, type CallRecord, type FileSystem } from '../../../../fs/index.ts';
import type { LayerRecord, PortableRecord } from '../../../../fs/index.ts';
import { idleLayer, portableLayer, rawCall, typedLayer } from './calls.ts';
import type { Recorder } from './recorder.ts';
import type { Layer, Step } from './schema.ts';

const [TYPED, PORTABLE] = [1, 2];
const iteratorCalls = ['lseek', 'getdents64', 'fstatat'];

/** Turns the records of three layers, which arrive innermost first, into one step for each call. */
export class FunctionSteps {
  /** What the last portable call to fail threw. */
  thrown: PortableRecord['error'];
  /** The raw calls whose portable call, if they have one, has not returned yet. */
  #open: { step: Step; layers: Layer[]; raw: CallRecord }[] = [];

  constructor(private readonly recorder: Recorder) {}

  /** With `beginEntry`, each entry that an iterator takes from its buffer is a step too. */
  take(record: LayerRecord, fs: FileSystem, beginEntry?: () => void): void {
    if (record.fromAction) return;
    if (record.layer === 'raw') {
      if (!this.recorder.admit()) return this.closeDirectCalls();
      const call = rawCall(record);
      const step = this.recorder.addCall(call, () => fs);
      this.#open.push({ step, layers: call.layers, raw: record });
    } else if (record.layer === 'typed') {
      const last = this.#open.at(-1);
      if (last) last.layers[TYPED] = typedLayer(record, last.raw);
    } else {
      this.thrown = record.error ?? this.thrown;
      if (record.call === 'next') this.#takeNext(record, beginEntry);
      else if (record.depth === 0) close(this.#open.splice(0), record, true);
    }
  }

  /** A program prints only outside portable calls, so any raw call still open was a direct one. */
  closeDirectCalls(): void {
    this.#open = [];
  }

  #takeNext(record: PortableRecord, beginEntry?: () => void): void {
    const { recorder } = this;
    const firstOwn = this.#open.findLastIndex(({ raw }) => !iteratorCalls.includes(raw.call)) + 1;
    const own = this.#open.splice(firstOwn);
    close(own, record, !beginEntry || !record.entry);
    if (!beginEntry) return;

    const reads = own.filter(({ raw }) => raw.call === 'getdents64');
    for (const { step } of reads) step.cursor = 0;
    // A read that is followed at once by another held only `.` and `..`, which were skipped.
    const lastFill = reads.at(-1)?.step.fill ?? null;
    if (lastFill !== null) recorder.listings.awaitCursor(lastFill);
    if (!record.entry) return;

    beginEntry();
    if (!recorder.admit()) return;
    const portable = portableLayer(record, true);
    const raw = idleLayer('raw', 'no call: the entry comes from the buffer');
    recorder.add('call', {
      name: 'next',
      result: escapeName(record.entry.nameBytes),
      line: portable.text,
      layers: [raw, idleLayer('typed', 'no call'), portable],
      cursor: record.cursor!,
      fill: recorder.listings.advance(record.fd, record.cursor!, recorder.steps.length),
    });
  }
}

/** Gives raw calls the portable call that made them, which the last of them may have ended. */
function close(calls: { layers: Layer[] }[], record: PortableRecord, hasEnded: boolean): void {
  for (const [index, { layers }] of calls.entries())
    layers[PORTABLE] = portableLayer(record, hasEnded && index === calls.length - 1);
}
