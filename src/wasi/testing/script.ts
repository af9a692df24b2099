// Builds a guest from a list of calls, so that a test reads like the trace that it checks.
import { Right } from '../abi/constants.ts';
import { runWasi } from '../index.ts';
import { command, imports } from './assemble.ts';

/** Free memory for a call's small result, and for a buffer. */
export const OUT = 0;
export const BUFFER = 1024;
const DATA = 32_768;
export const MEMORY_END = 65_536;

export const ROOT = 3;
export const FOLLOW = 1;
export const READ = BigInt(Right.FD_READ);
export const WRITE = BigInt(Right.FD_WRITE);

/** An `iovec` array. A piece is text to write, or `[pointer, length]`. */
export const vectors = (...pieces) => ({ pieces });

/** The address of some bytes, with no length after it. */
export const pointerTo = (bytes) => ({ bytes });

export const open = (path, { at = ROOT, flags = 0, rights = READ, fdFlags = 0 } = {}) => [
  ...['path_open', at, FOLLOW, path, flags],
  ...[rights, 0n, fdFlags, OUT],
];

/** Copies a part of the guest's memory to standard output. */
export const dump = (pointer, length) => ['fd_write', 1, vectors([pointer, length]), OUT];

/** In a call, a number is an i32, a bigint an i64, and a string or bytes a pointer and a length. */
export function script(calls) {
  const data = [];
  const place = (value) => {
    const bytes = typeof value === 'string' ? new TextEncoder().encode(value) : value;
    return [DATA + data.push(...bytes) - bytes.length, bytes.length];
  };
  const expand = (value) => {
    if (typeof value === 'number' || typeof value === 'bigint') return [value];
    if (value.bytes) return place(value.bytes).slice(0, 1);
    if (!value.pieces) return place(value);
    const pairs = value.pieces.flatMap((piece) => (Array.isArray(piece) ? piece : place(piece)));
    return [place(new Uint8Array(Uint32Array.from(pairs).buffer))[0], value.pieces.length];
  };

  const typeOf = (value) => (typeof value === 'bigint' ? 'i64' : 'i32');
  const declarations = new Map();
  const body = calls.map(([name, ...args]) => {
    const values = args.flatMap(expand);
    declarations.set(name, imports(name, values.map(typeOf).join(' ')));
    return `(drop (call $${name} ${values.map((v) => `(${typeOf(v)}.const ${v})`).join(' ')}))`;
  });
  const escaped = data.map((byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('');
  const fields = `${[...declarations.values()].join('')} (data (i32.const ${DATA}) "${escaped}")`;
  return command(body.join('\n'), fields);
}

export const runScript = (calls, options = {}) => runWasi(script(calls), options);

/** The errno of each call, or null. */
export async function errnosOf(calls, options = {}) {
  return (await runScript(calls, options)).trace.map(({ errno }) => errno);
}
