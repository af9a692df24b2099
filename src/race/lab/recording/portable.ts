import { escapeName, formatCall, FsError } from '../../../fs/index.ts';
import type { CallRecord, LayerRecord, Path, PortableRecord } from '../../../fs/index.ts';
import { runReader } from '../readers/index.ts';
import type { Frame, Recording } from '../../../sandbox/tasks/race/recording.ts';
import type { PortableReaderId, RunSpec } from '../spec.ts';
import { Interference } from './interference.ts';
import { idleLayer, portableLayer, rawLayer, typedLayer, unfinishedLayer } from './layers.ts';
import { Recorder } from './recorder.ts';
import { startingTree } from './starting-tree.ts';

const [TYPED, PORTABLE] = [1, 2];
const takesPath = ['openat', 'unlinkat', 'faccessat', 'fstatat'];

/** Runs one of our own readers on a fresh copy of the tree, tracing all three layers. */
export function recordPortable(id: PortableReaderId, spec: RunSpec): Recording {
  const fs = startingTree(spec);
  const recorder = new Recorder(fs, spec.directory);
  const steps = new Steps(recorder, new Interference(fs, recorder, spec.actions));
  fs.traceLayers((record) => steps.take(record));
  const ending = { trap: null, isCutOff: false };
  try {
    runReader(id, spec, fs, (line) => steps.print(line));
    return recorder.finish({ ...ending, exitCode: 0 });
  } catch (error) {
    if (!(error instanceof FsError)) throw error;
    recorder.print(`${error}\n`, true);
    return recorder.finish(
      { ...ending, exitCode: 1 },
      { code: error.code, errno: `${error.errno}` },
    );
  }
}

/** Turns the records of three layers, which arrive innermost first, into one frame for each step. */
class Steps {
  /** The raw calls whose portable call, if they have one, has not returned yet. */
  #open: { frame: Frame; raw: CallRecord }[] = [];

  constructor(
    private readonly recorder: Recorder,
    private readonly interference: Interference,
  ) {}

  take(record: LayerRecord): void {
    if (record.layer === 'raw') this.#takeRaw(record);
    else if (record.layer === 'typed') {
      const last = this.#open.at(-1);
      if (last) last.frame.layers[TYPED] = typedLayer(record, last.raw);
    } else if (record.call === 'next') this.#takeNext(record);
    else if (record.depth === 0) this.#close(this.#open.splice(0), record);
  }

  /** A reader prints only outside portable calls, so any raw call still open was a direct one. */
  print(line: string): void {
    this.#open = [];
    this.recorder.print(`${line}\n`, false);
  }

  #takeRaw(raw: CallRecord): void {
    const { recorder } = this;
    if (!recorder.admit()) return void (this.#open = []);
    const { call, args, result, errno = null, output } = raw;
    const fd = Number(args[0]);
    const path = takesPath.includes(call) ? escapeName(args[1] as Path) : undefined;
    const frame = recorder.addCall({
      name: call,
      result: errno ?? path ?? (call.match(/getdents64|read/) ? `${result} bytes` : `${result}`),
      failed: result < 0,
      line: formatCall(raw),
      layers: [rawLayer(raw), idleLayer('typed', 'not used'), idleLayer('portable', 'not used')],
      isPoint: true,
    });
    this.#open.push({ frame, raw });

    if (call === 'getdents64') {
      recorder.read(fd, { format: 'linux', bytes: output ?? new Uint8Array(), errno });
    }
    if (path === undefined) return;
    const place = recorder.named(fd, path);
    if (call === 'openat' && !errno) recorder.opened(fd, path, result);
    if (call === 'unlinkat' && !errno) recorder.tree.remove(place, recorder.change);
  }

  #takeNext(record: PortableRecord): void {
    const { recorder } = this;
    const firstOwn = this.#open.findLastIndex(({ raw }) => !/lseek|getdents64/.test(raw.call)) + 1;
    const own = this.#open.splice(firstOwn);
    const reads = own.filter(({ raw }) => raw.call === 'getdents64');
    for (const { frame } of reads) frame.cursor = 0;
    // A read that is followed at once by another held only `.` and `..`, which were skipped.
    const lastFill = reads.at(-1)?.frame.fill ?? null;
    if (lastFill !== null) recorder.listings.awaitCursor(lastFill);
    if (!record.entry) return this.#close(own, record);

    for (const { frame } of own) frame.layers[PORTABLE] = unfinishedLayer(record);
    this.interference.beforeCall();
    if (!recorder.admit()) return;
    const portable = portableLayer(record);
    const frame = recorder.addCall({
      name: 'next',
      result: escapeName(record.entry.nameBytes),
      failed: false,
      line: portable.text,
      layers: [
        idleLayer('raw', 'no call: the entry comes from the buffer'),
        idleLayer('typed', 'no call'),
        portable,
      ],
      isPoint: false,
    });
    frame.cursor = record.cursor!;
    frame.fill = recorder.listings.advance(record.fd, frame.cursor, recorder.lastFrame);
  }

  #close(calls: { frame: Frame }[], record: PortableRecord): void {
    for (const [index, { frame }] of calls.entries()) {
      const isLast = index === calls.length - 1;
      frame.layers[PORTABLE] = isLast ? portableLayer(record) : unfinishedLayer(record);
    }
  }
}
