import { escapeName } from '../../fs/index.ts';
import { concatBytes } from '../../text/index.ts';
import * as abi from '../abi/constants.ts';
import { CallFailure } from '../abi/errno.ts';
import { totalLength, type GuestMemory } from '../abi/guest-memory.ts';
import { isResult, parametersOf, type WasiCallName, type WasmValue } from '../abi/signatures.ts';
import type { Parameter } from '../abi/signatures.ts';
import type { WasiValues } from './wasi-call.ts';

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

/** Reads the arguments. This comes before the call, which may write over them. */
export function describeArguments(
  call: WasiCallName,
  values: readonly WasmValue[],
  memory: GuestMemory,
): WasiValues {
  const args: Values = {};
  for (const parameter of parametersOf(call)) {
    try {
      describeArgument(args, call, parameter, values, memory);
    } catch (failure) {
      if (!(failure instanceof CallFailure)) throw failure;
      args[parameter.name] = '?';
    }
  }
  return args;
}

function describeArgument(
  args: Values,
  call: WasiCallName,
  { name, kind, slot }: Parameter,
  values: readonly WasmValue[],
  memory: GuestMemory,
): void {
  if (kind === 'pointer' || isResult(kind)) return;
  const value = Number(values[slot]);
  const length = Number(values[slot + 1]);
  if (kind === 'u32' || kind === 'u64' || kind === 'i64') args[name] = integer(values[slot]);
  else if (kind === 'i32') args[name] = value | 0;
  else if (kind === 'mode') args[name] = `0${value.toString(8)}`;
  else if (kind === 'path') args[name] = escapeName(memory.path(value, length));
  else if (kind === 'rights') args[name] = describeRights(values[slot] as bigint);
  else if (kind === 'whence') args[name] = abi.WHENCES[value] ?? value;
  else if (kind === 'clock') args[name] = abi.CLOCKS[value] ?? value;
  else if (kind !== 'vectors') args[name] = flagNames(flagSets[kind], value).join('|');
  else {
    const buffers = memory.vectors(value, length);
    if (call.endsWith('write')) {
      const opening = concatBytes(buffers.map((buffer) => buffer.subarray(0, DATA_SHOWN)));
      args.data = escapeName(opening.subarray(0, DATA_SHOWN));
    }
    args[name] = totalLength(buffers);
  }
}

/** Reads what a call that succeeded wrote through its pointers. */
export function describeResults(
  call: WasiCallName,
  values: readonly WasmValue[],
  memory: GuestMemory,
): WasiValues {
  const results: Values = {};
  const typeAt = (pointer: number): string => abi.FILE_TYPES[memory.bytes(pointer, 1)[0]] ?? '?';
  for (const { name, kind, slot } of parametersOf(call)) {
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
