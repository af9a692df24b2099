import { AT_FDCWD, escapeName, formatCall, O_CREAT } from '../../../fs/index.ts';
import type {
  CallRecord,
  FileSystem,
  LayerRecord,
  Path,
  PortableRecord,
} from '../../../fs/index.ts';
import { counted } from '../../../process/index.ts';
import { toLine } from '../limits.ts';
import { idleLayer, portableLayer, rawLayer, typedLayer, unfinishedLayer } from './layers.ts';
import type { Call, NameChange, Recorder } from './recorder.ts';
import type { Frame } from './types.ts';

const [TYPED, PORTABLE] = [1, 2];
const iteratorCalls = ['lseek', 'getdents64', 'fstatat'];

/** Turns the records of three layers, which arrive innermost first, into one frame for each step. */
export class FunctionSteps {
  /** The raw calls whose portable call, if they have one, has not returned yet. */
  #open: { frame: Frame; raw: CallRecord }[] = [];

  /** With `beginEntry`, each entry that an iterator takes from its buffer is a step too. */
  constructor(
    private readonly recorder: Recorder,
    private readonly fs: FileSystem,
    private readonly beginEntry?: () => void,
  ) {}

  take(record: LayerRecord): void {
    if (record.fromAction) return;
    if (record.layer === 'raw') this.#takeRaw(record);
    else if (record.layer === 'typed') {
      const last = this.#open.at(-1);
      if (last) last.frame.layers[TYPED] = typedLayer(record, last.raw);
    } else if (record.call === 'next') this.#takeNext(record);
    else if (record.depth === 0) this.#close(this.#open.splice(0), record);
  }

  /** A reader prints only outside portable calls, so any raw call still open was a direct one. */
  closeDirectCalls(): void {
    this.#open = [];
  }

  #takeRaw(raw: CallRecord): void {
    const { recorder } = this;
    if (!recorder.admit()) return void (this.#open = []);
    const { call, args, errno = null, output } = raw;
    const fd = Number(args[0]);
    const named = pathOf(raw);
    const frame = recorder.addCall(callOf(raw));
    this.#open.push({ frame, raw });

    if (call === 'getdents64') {
      recorder.read(fd, { format: 'linux', bytes: output ?? new Uint8Array(), errno });
    }
    if (named)
      recorder.follow(named.fd, named.path, errno ? undefined : changeBy(raw), () => this.fs);
    recorder.followData(() => this.fs);
  }

  #takeNext(record: PortableRecord): void {
    const { recorder } = this;
    const firstOwn = this.#open.findLastIndex(({ raw }) => !iteratorCalls.includes(raw.call)) + 1;
    const own = this.#open.splice(firstOwn);
    const reads = own.filter(({ raw }) => raw.call === 'getdents64');
    // A read that is followed at once by another held only `.` and `..`, which were skipped.
    const lastFill = reads.at(-1)?.frame.fill ?? null;
    if (!this.beginEntry) return this.#close(own, record);
    for (const { frame } of reads) frame.cursor = 0;
    if (lastFill !== null) recorder.listings.awaitCursor(lastFill);
    if (!record.entry) return this.#close(own, record);

    for (const { frame } of own) frame.layers[PORTABLE] = unfinishedLayer(record);
    this.beginEntry();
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

export function callOf(raw: CallRecord): Call {
  const { call, result, errno } = raw;
  const brief =
    errno ??
    pathOf(raw)?.path ??
    (call.match(/getdents64|read|write/) ? counted(result, 'byte') : `${result}`);
  return {
    ...{
      name: call,
      result: toLine(brief),
      failed: result < 0,
      line: toLine(formatCall(raw)),
      isPoint: true,
    },
    layers: [rawLayer(raw), idleLayer('typed', 'not used'), idleLayer('portable', 'not used')],
  };
}

/** The directory and the path that a call names, if it names one. */
export function pathOf({ call, args }: CallRecord): { fd: number; path: string } | undefined {
  if (call === 'chdir') return { fd: AT_FDCWD, path: escapeName(args[0] as Path) };
  if (call === 'fstat' || !call.endsWith('at')) return undefined;
  const [fd, path] = call === 'symlinkat' ? args.slice(1) : args;
  return { fd: Number(fd), path: escapeName(path as Path) };
}

function changeBy({ call, args, result }: CallRecord): NameChange | undefined {
  switch (call) {
    case 'openat':
      return { does: 'open', opened: result, mayCreate: (Number(args[2]) & O_CREAT) !== 0 };
    case 'chdir':
      return { does: 'open', opened: AT_FDCWD, mayCreate: false };
    case 'mkdirat':
      return { does: 'make directory' };
    case 'unlinkat':
      return { does: 'remove' };
    case 'renameat':
      return { does: 'rename', newFd: Number(args[2]), newPath: escapeName(args[3] as Path) };
    case 'linkat':
    case 'symlinkat':
      return { does: 'link' };
    default:
      return undefined;
  }
}
