// Node's rules for arguments, with its error codes and messages. Each gives the value to use, or throws.

import { O_APPEND, O_CREAT, O_EXCL, O_RDWR, O_SYNC, O_TRUNC, O_WRONLY } from '../../../fs/index.ts';
import type { EncodingOptions, Options } from '../options.ts';
import { isEncoding } from './buffers.ts';
import { codedError, outOfRange, wrongType, wrongValue } from './errors.ts';
import { pathBytes, pathText, type FilePath } from './paths.ts';

export function path(value: unknown, name = 'path'): FilePath {
  if (typeof value === 'string' && !/[\0\ud800-\udfff]/.test(value)) return value;
  const { href, protocol } = Object(value) as Partial<URL>;
  const given = href && protocol ? pathOfUrl(value as URL) : value;
  if (typeof given !== 'string' && !hasTag(given, 'Uint8Array'))
    throw wrongType(name, 'of type string or an instance of Buffer or URL', given);
  const bytes = pathBytes(given as FilePath);
  if (bytes.includes(0))
    throw wrongValue(name, given, 'must be a string, Uint8Array, or URL without null bytes');
  // The way back through bytes turns a lone surrogate into U+FFFD, as Node does.
  return typeof given === 'string' ? pathText(bytes) : bytes;
}

/** Unlike `instanceof`, this knows values from other realms. */
function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

function pathOfUrl({ protocol, hostname, pathname }: URL): string {
  const invalid = (part: string, message: string): Error =>
    codedError(TypeError, `ERR_INVALID_${part}`, message);
  if (protocol !== 'file:') throw invalid('URL_SCHEME', 'The URL must be of scheme file');
  if (hostname !== '')
    throw invalid('FILE_URL_HOST', 'File URL host must be "localhost" or empty on linux');
  if (/%2f/i.test(pathname))
    throw invalid('FILE_URL_PATH', 'File URL path must not include encoded / characters');
  return decodeURIComponent(pathname);
}

export const MAX_INT32 = 2 ** 31 - 1;
export const MAX_UINT32 = 2 ** 32 - 1;
const MAX_SAFE = Number.MAX_SAFE_INTEGER;

export function integer(value: unknown, name: string, min = -MAX_SAFE, max = MAX_SAFE): number {
  if (typeof value !== 'number') throw wrongType(name, 'of type number', value);
  if (!Number.isInteger(value)) throw outOfRange(name, 'an integer', value);
  if (value < min || value > max) throw outOfRange(name, `>= ${min} && <= ${max}`, value);
  return value;
}

export const fd = (value: unknown): number => integer(value, 'fd', 0, MAX_INT32);

export function boolean(value: unknown, name: string): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'of type boolean', value);
  return value;
}

export function callable(value: unknown, name: string): void {
  if (typeof value !== 'function') throw wrongType(name, 'of type function', value);
}

export function object<Value>(value: Value, name = 'options'): Value {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw wrongType(name, 'of type object', value);
}

export function mode(value: unknown, fallback?: number): number {
  const given = value ?? fallback ?? value;
  if (typeof given !== 'string') return integer(given, 'mode', 0, MAX_UINT32);
  if (/^[0-7]+$/.test(given)) return mode(parseInt(given, 8));
  throw wrongValue('mode', given, 'must be a 32-bit unsigned integer or an octal string');
}

/** The mode of `access` or `copyFile`, each of which has three bits. */
export function modeBits(value: unknown): number {
  const bits = value ?? 0;
  if (typeof bits !== 'number')
    throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', 'mode must be int32 or null/undefined');
  if (bits > -1 && bits < 8) return bits | 0;
  const range = Number.isFinite(bits) ? ': >= 0 && <= 7' : '';
  throw codedError(RangeError, 'ERR_OUT_OF_RANGE', `mode is out of range${range}`);
}

/** Each row also has a form with `+`, which both reads and writes. */
const flagsByLetters = new Map<unknown, number>();
for (const [spellings, bits] of [
  [['r'], 0],
  [['rs', 'sr'], O_SYNC],
  [['w'], O_CREAT | O_TRUNC],
  [['wx', 'xw'], O_CREAT | O_TRUNC | O_EXCL],
  [['a'], O_CREAT | O_APPEND],
  [['ax', 'xa'], O_CREAT | O_APPEND | O_EXCL],
  [['as', 'sa'], O_CREAT | O_APPEND | O_SYNC],
] as const) {
  for (const letters of spellings) {
    flagsByLetters.set(letters, bits & O_CREAT ? bits | O_WRONLY : bits);
    flagsByLetters.set(`${letters}+`, bits | O_RDWR);
  }
}

export function flags(value: unknown): number {
  if (typeof value === 'number') return integer(value, 'flags', -MAX_INT32 - 1, MAX_INT32);
  const bits = flagsByLetters.get(value ?? 'r');
  if (bits === undefined) throw wrongValue('flags', value);
  return bits;
}

export function seconds(time: unknown, name = 'time'): number {
  if (typeof time === 'string' && !Number.isNaN(Number(time))) return Number(time);
  if (typeof time === 'number' && Number.isFinite(time)) return time < 0 ? Date.now() / 1000 : time;
  if (hasTag(time, 'Date')) return (time as Date).getTime() / 1000;
  throw wrongType(name, 'an instance of Date or an Time in seconds', time);
}

export function options<Own>(value: Options<Own> | undefined): Partial<EncodingOptions & Own> {
  if (value === undefined || value === null || typeof value === 'function') return {};
  if (typeof value !== 'string' && typeof value !== 'object')
    throw wrongType('options', 'one of type string or object', value);
  const given: EncodingOptions = typeof value === 'string' ? { encoding: value } : value;
  const { encoding, signal } = given;
  if (encoding && encoding !== 'buffer' && !isEncoding(encoding))
    throw wrongValue('encoding', encoding, 'is invalid encoding');
  if (signal !== undefined && !('aborted' in Object(signal)))
    throw wrongType('options.signal', 'an instance of AbortSignal', signal);
  return given as Partial<EncodingOptions & Own>;
}

export const VIEW = 'an instance of Buffer, TypedArray, or DataView';

export function text(value: unknown, name: string): string {
  if (typeof value !== 'string') throw wrongType(name, `of type string or ${VIEW}`, value);
  return value;
}
