// Node's rules for arguments, with its error codes and messages.

import {
  O_APPEND,
  O_CREAT,
  O_EXCL,
  O_RDONLY,
  O_RDWR,
  O_SYNC,
  O_TRUNC,
  O_WRONLY,
} from '../../../fs/index.ts';
import { isEncoding } from './buffers.ts';
import { codedError, outOfRange, wrongType, wrongValue } from './errors.ts';
import { pathBytes, pathText, type FilePath } from './paths.ts';

export type PathLike = string | Uint8Array | URL;
export type Mode = number | string;
export type Time = number | string | Date;

export interface EncodingOptions {
  readonly encoding?: string | null;
  readonly signal?: AbortSignal;
}

/** An object of options, or just an encoding. */
export type Options<Own = unknown> = (EncodingOptions & Own) | string | null;

export const MAX_INT32 = 2 ** 31 - 1;
export const MAX_UINT32 = 2 ** 32 - 1;

export function toPath(value: unknown, name = 'path'): FilePath {
  if (typeof value === 'string' && !/[\0\ud800-\udfff]/.test(value)) return value;
  const path = isUrl(value) ? pathOfUrl(value) : value;
  if (typeof path !== 'string' && !hasTag(path, 'Uint8Array')) {
    throw wrongType(name, 'of type string or an instance of Buffer or URL', path);
  }
  const bytes = pathBytes(path as FilePath);
  if (bytes.includes(0)) {
    throw wrongValue(name, path, 'must be a string, Uint8Array, or URL without null bytes');
  }
  // The way back through bytes turns a lone surrogate into U+FFFD, as Node does.
  return typeof path === 'string' ? pathText(bytes) : bytes;
}

/** Unlike `instanceof`, this knows values from other realms. */
function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

function isUrl(value: unknown): value is URL {
  const { href, protocol } = Object(value) as Partial<URL>;
  return Boolean(href && protocol);
}

function pathOfUrl({ protocol, hostname, pathname }: URL): string {
  if (protocol !== 'file:') {
    throw codedError(TypeError, 'ERR_INVALID_URL_SCHEME', 'The URL must be of scheme file');
  }
  if (hostname !== '') {
    const message = 'File URL host must be "localhost" or empty on linux';
    throw codedError(TypeError, 'ERR_INVALID_FILE_URL_HOST', message);
  }
  if (/%2f/i.test(pathname)) {
    const message = 'File URL path must not include encoded / characters';
    throw codedError(TypeError, 'ERR_INVALID_FILE_URL_PATH', message);
  }
  return decodeURIComponent(pathname);
}

export function toInteger(
  value: unknown,
  name: string,
  min = Number.MIN_SAFE_INTEGER,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (typeof value !== 'number') throw wrongType(name, 'of type number', value);
  if (!Number.isInteger(value)) throw outOfRange(name, 'an integer', value);
  if (value < min || value > max) throw outOfRange(name, `>= ${min} && <= ${max}`, value);
  return value;
}

export function toFd(value: unknown): number {
  return toInteger(value, 'fd', 0, MAX_INT32);
}

export function toBoolean(value: unknown, name: string): boolean {
  if (typeof value !== 'boolean') throw wrongType(name, 'of type boolean', value);
  return value;
}

export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw wrongType(name, 'of type function', value);
}

export function checkObject(value: unknown, name: string): void {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isObject) throw wrongType(name, 'of type object', value);
}

export function toMode(value: unknown, fallback?: number): number {
  let mode = value ?? fallback ?? value;
  if (typeof mode === 'string') {
    const reason = 'must be a 32-bit unsigned integer or an octal string';
    if (!/^[0-7]+$/.test(mode)) throw wrongValue('mode', mode, reason);
    mode = parseInt(mode, 8);
  }
  return toInteger(mode, 'mode', 0, MAX_UINT32);
}

/** The mode of `access` or `copyFile`, each of which has three bits. */
export function toModeBits(value: unknown): number {
  const mode = value ?? 0;
  if (typeof mode !== 'number') {
    throw codedError(TypeError, 'ERR_INVALID_ARG_TYPE', 'mode must be int32 or null/undefined');
  }
  if (mode > -1 && mode < 8) return mode | 0;
  const range = Number.isFinite(mode) ? ': >= 0 && <= 7' : '';
  throw codedError(RangeError, 'ERR_OUT_OF_RANGE', `mode is out of range${range}`);
}

const REPLACE = O_CREAT | O_TRUNC;
const APPEND = O_CREAT | O_APPEND;
const flagsByLetters = new Map(
  Object.entries({
    ...{ r: 0, rs: O_SYNC, sr: O_SYNC },
    ...{ w: REPLACE, wx: REPLACE | O_EXCL, xw: REPLACE | O_EXCL },
    ...{ a: APPEND, ax: APPEND | O_EXCL, xa: APPEND | O_EXCL },
    ...{ as: APPEND | O_SYNC, sa: APPEND | O_SYNC },
  }).flatMap(([letters, flags]) => [
    [letters, flags | (flags & O_CREAT ? O_WRONLY : O_RDONLY)],
    [`${letters}+`, flags | O_RDWR],
  ]),
);

export function toFlags(value: unknown): number {
  if (typeof value === 'number') return toInteger(value, 'flags', -MAX_INT32 - 1, MAX_INT32);
  const flags = flagsByLetters.get((value ?? 'r') as string);
  if (flags === undefined) throw wrongValue('flags', value);
  return flags;
}

export function toSeconds(time: unknown, name = 'time'): number {
  if (typeof time === 'string' && !Number.isNaN(Number(time))) return Number(time);
  if (typeof time === 'number' && Number.isFinite(time)) return time < 0 ? Date.now() / 1000 : time;
  if (hasTag(time, 'Date')) return (time as Date).getTime() / 1000;
  throw wrongType(name, 'an instance of Date or an Time in seconds', time);
}

const noOptions = Object.freeze({});

export function toOptions<Own>(value: Options<Own> | undefined): Partial<EncodingOptions & Own> {
  if (value === undefined || value === null || typeof value === 'function') return noOptions;
  if (typeof value !== 'string' && typeof value !== 'object') {
    throw wrongType('options', 'one of type string or object', value);
  }
  const options: EncodingOptions = typeof value === 'string' ? { encoding: value } : value;
  const { encoding, signal } = options;
  if (encoding && encoding !== 'buffer' && !isEncoding(encoding)) {
    throw wrongValue('encoding', encoding, 'is invalid encoding');
  }
  if (signal !== undefined && !('aborted' in Object(signal))) {
    throw wrongType('options.signal', 'an instance of AbortSignal', signal);
  }
  return options as Partial<EncodingOptions & Own>;
}

export const VIEW = 'an instance of Buffer, TypedArray, or DataView';

export function toText(value: unknown, name: string): string {
  if (typeof value !== 'string') throw wrongType(name, `of type string or ${VIEW}`, value);
  return value;
}
