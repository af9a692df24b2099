import { decoded, malformed, type Codec, type Decoded } from '../../text/index.ts';

/** What a byte completes, or else what may follow it. */
type Step = Decoded | Step[];

/**
 * One of the browser's stateless encodings as a codec. `TextDecoder` gives no offsets and cannot
 * encode, so it is asked about one sequence at a time, and its answers are kept in a tree.
 */
export function legacyCodec(name: string, maxBytes: number): Codec {
  const decoder = new TextDecoder(name, { ignoreBOM: true });
  const firstSteps: Step[] = [];
  let forms: Map<number, number[]> | undefined;

  function ask(sequence: Uint8Array): Step {
    const { length } = sequence;
    const text = decoder.decode(sequence, { stream: true });
    const isPending = decoder.decode() !== '';
    if (text === '' && length < maxBytes) return [];
    if (!isPending && !text.includes('\ufffd')) return decoded(text.codePointAt(0)!, length);
    // After a bad first byte the decoder starts afresh, so that an ASCII byte isn't swallowed.
    return length > 1 && (text.length > 1 || isPending)
      ? malformed('cut-short', 1)
      : malformed('out-of-range', length);
  }

  function decode(bytes: Uint8Array, offset: number): Decoded {
    let steps = firstSteps;
    for (let at = offset; at < bytes.length; at++) {
      const step = (steps[bytes[at]] ??= ask(bytes.subarray(offset, at + 1)));
      if (!Array.isArray(step)) return step;
      steps = step;
    }
    return malformed('cut-short', bytes.length - offset);
  }

  /** The first form of each character that has one of a byte or two. */
  function listForms(): Map<number, number[]> {
    const found = new Map<number, number[]>();
    const visit = (prefix: number[]): void => {
      for (let byte = 0; byte < 256; byte++) {
        const form = [...prefix, byte];
        const text = decoder.decode(Uint8Array.from(form), { stream: true });
        decoder.decode();
        const [character, ...others] = text;
        if (text === '' && form.length < 2) visit(form);
        if (text === '' || character === '\ufffd' || others.length > 0) continue;
        if (!found.has(text.codePointAt(0)!)) found.set(text.codePointAt(0)!, form);
      }
    };
    visit([]);
    return found;
  }

  function encode(codePoint: number, bytes: Uint8Array, offset: number): number {
    const form = codePoint < 0x80 ? [codePoint] : (forms ??= listForms()).get(codePoint);
    if (form) bytes.set(form, offset);
    return form?.length ?? 0;
  }

  return { name, unitBytes: 1, maxBytes, decode, encode };
}
