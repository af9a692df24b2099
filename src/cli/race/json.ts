// JSON with bytes in it: as text where they are UTF-8, and otherwise as { "base64": "…" }.

import { isUtf8 } from 'node:buffer';
import { escapeJson } from '../escape.ts';

export function toJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(
    value,
    function (this: Record<string, unknown>, key, converted) {
      // A Buffer has turned itself into an object by now.
      const original = this[key];
      if (!(original instanceof Uint8Array)) return converted;
      const bytes = Buffer.from(original);
      return isUtf8(bytes) ? bytes.toString() : { base64: bytes.toString('base64') };
    },
    indent,
  );
  return escapeJson(json);
}

export function fromJson(text: string): unknown {
  return JSON.parse(text, (_key, value) =>
    typeof value?.base64 === 'string' ? new Uint8Array(Buffer.from(value.base64, 'base64')) : value,
  );
}
