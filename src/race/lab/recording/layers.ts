import { errnoMessage, escapeName, formatCall } from '../../../fs/index.ts';
import type { CallRecord, PortableRecord, TypedRecord } from '../../../fs/index.ts';
import { formatWasiCall, type WasiCall } from '../../../wasi/engine.ts';
import { toLine } from '../limits.ts';
import type { Layer } from './types.ts';

function layer(name: Layer['name'], state: Layer['state'], text: string, detail = ''): Layer {
  return { name, state, text: toLine(text), detail: toLine(detail) };
}

export function idleLayer(name: Layer['name'], text: string): Layer {
  return layer(name, 'idle', text);
}

/** `earlier` are the raw calls that the same step made first. */
export function rawLayer(record: CallRecord, earlier: readonly CallRecord[] = []): Layer {
  // The format shows a failure as C does, with -1, which would contradict the raw result above it.
  const withoutResult = (line: string): string => line.slice(0, line.lastIndexOf(' = '));
  const lines = [...earlier, record].map(formatCall).map(withoutResult).join('\n');
  const state = record.result < 0 ? 'failed' : 'ok';
  return layer('raw', state, `${record.call} = ${record.result}`, lines);
}

/** A typed record holds no value, which is the raw call's result or what that call filled in. */
export function typedLayer({ errno }: TypedRecord, raw: CallRecord): Layer {
  if (errno === 'UNEXPECTED') {
    return layer('typed', 'failed', errno, `${raw.errno} is not among the errnos of ${raw.call}`);
  }
  if (errno) return layer('typed', 'failed', errno, errnoMessage(errno));
  const hasNumber = ['openat', 'lseek', 'getdents64', 'read'].includes(raw.call);
  return layer('typed', 'ok', hasNumber ? `ok, value ${raw.result}` : 'ok');
}

function signatureOf({ call, path }: PortableRecord): string {
  return `${call}(${path === undefined ? '' : `"${escapeName(path)}"`})`;
}

/** How a portable call ended. */
export function portableLayer(record: PortableRecord): Layer {
  const { error, entry } = record;
  const call = signatureOf(record);
  if (error) return layer('portable', 'failed', `${call} throws ${error.code}`);
  if (entry === undefined) return layer('portable', 'ok', `${call} returns`);
  const value = entry ? `"${escapeName(entry.nameBytes)}"` : 'end of iteration';
  return layer('portable', 'ok', `${call} → ${value}`);
}

export function unfinishedLayer(record: PortableRecord): Layer {
  return idleLayer('portable', `still inside ${signatureOf(record)}`);
}

export function wasiLayers(call: WasiCall, isWasmer: boolean): Layer[] {
  const last = call.raw.at(-1);
  const whyNone = isWasmer ? 'inside Wasmer’s own file system' : 'no call';
  return [
    last ? rawLayer(last, call.raw.slice(0, -1)) : idleLayer('raw', whyNone),
    layer(
      'WASI',
      call.errno ? 'failed' : 'ok',
      `${call.name} = ${call.errno ?? 0}`,
      formatWasiCall(call),
    ),
  ];
}
