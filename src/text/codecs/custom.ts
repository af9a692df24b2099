import {
  codePointOf,
  isCodePoint,
  Layout,
  lengthOf,
  MAX_SEQUENCE_BYTES,
  type Codec,
  type KnownCodec,
} from './codec.ts';

/** Wraps a user's codec so that a mistake in it is a clear error, and never an endless loop. */
export function guardCodec(codec: Codec): KnownCodec {
  const { name, unitBytes, maxBytes } = codec;
  const fail = (rule: string): never => {
    throw new TypeError(`The codec "${name}" ${rule}.`);
  };
  const isWithin = (value: number, least: number, most: number): boolean =>
    Number.isInteger(value) && value >= least && value <= most;

  if (!isWithin(unitBytes, 1, maxBytes) || !isWithin(maxBytes, 1, MAX_SEQUENCE_BYTES)) {
    fail(`needs whole numbers with 1 ≤ unitBytes ≤ maxBytes ≤ ${MAX_SEQUENCE_BYTES}`);
  }
  if (typeof codec.decode !== 'function' || typeof codec.encode !== 'function') {
    fail('needs the functions decode and encode');
  }
  const synchronize = codec.synchronize?.bind(codec);

  return {
    name,
    layout: Layout.Custom,
    unitBytes,
    maxBytes,
    decode(bytes, offset) {
      const sequence = codec.decode(bytes, offset);
      const left = bytes.length - offset;
      const length = lengthOf(sequence);
      const fits = isWithin(length, Math.min(unitBytes, left), Math.min(maxBytes, left));
      return fits && isCodePoint(codePointOf(sequence))
        ? sequence
        : fail(`must return decoded() or malformed() with a length that fits, at byte ${offset}`);
    },
    encode(codePoint, bytes, offset) {
      const length = codec.encode(codePoint, bytes, offset);
      return isWithin(length, 0, maxBytes) ? length : fail('must return a length from encode');
    },
    synchronize:
      synchronize &&
      ((bytes, offset) => {
        const start = synchronize(bytes, offset);
        return isWithin(start, 0, offset) ? start : fail(`must synchronize to 0 to ${offset}`);
      }),
  };
}
