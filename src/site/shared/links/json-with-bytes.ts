import * as v from 'valibot';
import { decodeBase64 } from '../../../text/helpers.ts';

export const bytesSchema = v.instance<new () => Uint8Array>(Uint8Array);

/** JSON in which a `Uint8Array` is written as `{ "$bytes": "<base64url>" }`. */
export function stringifyWithBytes(value: unknown): string {
  return JSON.stringify(value, (_key, item) =>
    item instanceof Uint8Array ? { $bytes: toBase64Url(item) } : item,
  );
}

export function parseWithBytes(json: string): unknown {
  return JSON.parse(json, (_key, item) =>
    typeof item?.$bytes === 'string' ? decodeBase64(item.$bytes) : item,
  );
}

export function toBase64Url(bytes: Uint8Array): string {
  const argumentsPerCall = 0x4000;
  let binary = '';
  for (let at = 0; at < bytes.length; at += argumentsPerCall) {
    binary += String.fromCharCode(...bytes.subarray(at, at + argumentsPerCall));
  }
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
