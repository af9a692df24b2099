import { escapeName, type CallRecord } from '../../fs/index.ts';
import { bytesHeldBy, type TraceLog } from '../../process/index.ts';
import { concatBytes } from '../../text/helpers.ts';
import * as abi from '../abi/constants.ts';
import { errnoName, orOnFailure, SUCCESS } from '../abi/errno.ts';
import { totalLength, type GuestMemory } from '../abi/guest-memory.ts';
import { isResult, layoutOf } from '../abi/signatures.ts';
import type { Parameter, WasiCallName, WasmValue } from '../abi/signatures.ts';
import type { Backend } from '../host/host.ts';
import type { WasiCall } from './wasi-call.ts';

/** A call that is about to be made. */
type Pending = Pick<WasiCall, 'name' | 'point'> & {
  values: readonly WasmValue[];
  injected: boolean;
};

/** Turns calls into records, for the trace and for a listener. */
export class Recorder {
  constructor(
    private readonly memory: GuestMemory,
    private readonly backend: Backend,
    private readonly log: TraceLog<WasiCall>,
    private readonly listener?: (call: WasiCall) => void,
  ) {}

  get isWanted(): boolean {
    return !this.log.isFull || this.listener !== undefined;
  }

  /** Makes the call and records it, also if the run ends inside it. */
  record({ name, values, point, injected }: Pending, perform: () => number): number {
    const { memory } = this;
    // Before the call, which may write over them.
    const args = describeArguments(name, values, memory);
    const raw: CallRecord[] = [];
    // A stream makes no raw calls, and those of its listeners are not the guest's.
    const stop = point === null ? undefined : this.backend.traceRaw((record) => raw.push(record));
    let errno: number | undefined;
    try {
      return (errno = perform());
    } finally {
      stop?.();
      const results = errno === SUCCESS ? describeResults(name, values, memory) : {};
      const isListing = name === 'fd_readdir' && errno === SUCCESS;
      const call: WasiCall = {
        name,
        point,
        args,
        errno: errnoName(errno ?? SUCCESS),
        results,
        raw,
        ...(isListing && { bytes: memory.bytes(Number(values[1]), Number(results.used)).slice() }),
        ...(injected && { injected }),
        ...(errno === undefined && { unfinished: true }),
      };
      const held = raw.reduce((sum, record) => sum + bytesHeldBy(record), 0);
      this.log.add(call, held + (call.bytes?.length ?? 0));
      this.listener?.(call);
    }
  }
}

type Values = Record<string, string | number>;

const DATA_SHOWN = 32;
/** Toolchains ask for some twenty rights at a time, and their names would drown the line. */
const RIGHTS_NAMED = 3;

const flagSets = {
  lookupflags: abi.LookupFlag,
  oflags: abi.OpenFlag,
  fdflags: abi.FdFlag,
  fstflags: abi.TimeFlag,
};

function integer(value: WasmValue): string | number {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

function flagNames(names: Readonly<Record<string, number>>, flags: number): string[] {
  const set: string[] = [];
  for (const name in names) {
    if (flags & names[name]) set.push(name);
    flags &= ~names[name];
  }
  return flags ? [...set, `0x${(flags >>> 0).toString(16)}`] : set;
}

function describeRights(rights: bigint): string {
  const names = flagNames(abi.Right, Number(BigInt.asUintN(32, rights)));
  return names.length > RIGHTS_NAMED ? `0x${rights.toString(16)}` : names.join('|');
}

type Passed = readonly WasmValue[];

function describeArguments(call: WasiCallName, values: Passed, memory: GuestMemory): Values {
  const args: Values = {};
  for (const parameter of layoutOf(call).parameters) {
    if (parameter.kind === 'pointer' || isResult(parameter.kind)) continue;
    orOnFailure(
      () => describe(parameter),
      () => void (args[parameter.name] = '?'),
    );
  }
  return args;

  function describe({ name, kind, slot }: Parameter): void {
    const value = Number(values[slot]);
    const length = Number(values[slot + 1]);
    if (kind === 'u32' || kind === 'u64' || kind === 'i64') args[name] = integer(values[slot]);
    else if (kind === 'i32') args[name] = value | 0;
    else if (kind === 'mode') args[name] = `0${value.toString(8)}`;
    else if (kind === 'path') args[name] = escapeName(memory.path(value, length));
    else if (kind === 'rights') args[name] = describeRights(values[slot] as bigint);
    else if (kind === 'whence') args[name] = abi.WHENCES[value] ?? value;
    else if (kind === 'clock') args[name] = abi.CLOCKS[value] ?? value;
    else if (kind !== 'vectors')
      args[name] = flagNames(flagSets[kind as keyof typeof flagSets], value).join('|');
    else {
      const buffers = memory.vectors(value, length);
      if (call.endsWith('write')) {
        const opening = concatBytes(buffers.map((buffer) => buffer.subarray(0, DATA_SHOWN)));
        args.data = escapeName(opening.subarray(0, DATA_SHOWN));
      }
      args[name] = totalLength(buffers);
    }
  }
}

/** Reads what a call that succeeded wrote through its pointers. */
function describeResults(call: WasiCallName, values: Passed, memory: GuestMemory): Values {
  const results: Values = {};
  const typeAt = (pointer: number): string => abi.FILE_TYPES[memory.bytes(pointer, 1)[0]] ?? '?';
  for (const { name, kind, slot } of layoutOf(call).parameters) {
    const pointer = Number(values[slot]);
    if (kind === 'out-u32') results[name] = memory.getU32(pointer);
    else if (kind === 'out-u64') results[name] = integer(memory.getU64(pointer));
    else if (kind === 'out-fdstat') results.kind = typeAt(pointer);
    else if (kind === 'out-filestat') {
      results.kind = typeAt(pointer + 16);
      results.inode = integer(memory.getU64(pointer + 8));
      results.links = integer(memory.getU64(pointer + 24));
      results.size = integer(memory.getU64(pointer + 32));
    }
  }
  return results;
}
