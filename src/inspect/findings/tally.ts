import { concatBytes, utf8, wtf8, type Encoding, type TextView } from '../../text/index.ts';
import type { Check, Finding, Place } from './check.ts';
import { chunksToCheck, type Chunk } from './chunks.ts';

const MAX_PLACES = 100;

/** Counts the matches of one check, and offers to repair them. */
export class Tally {
  readonly #places: Place[] = [];
  #count = 0;
  #canRepair = false;
  #fitsEncoding = true;

  constructor(
    readonly text: TextView,
    readonly check: Check,
  ) {}

  add(chunk: Chunk): void {
    const { encoding } = this.text;
    const holdsAll = encoding.name.includes('TF-');
    for (const match of this.check.find(chunk.string, chunk)) {
      if (this.#count++ < MAX_PLACES) this.#places.push(chunk.placeOf(match));
      if (match.repaired === undefined) continue;
      this.#canRepair = true;
      this.#fitsEncoding &&=
        holdsAll || [...match.repaired].every((some) => encoding.canEncode(some.codePointAt(0)!));
    }
  }

  findings(): Finding[] {
    if (this.#count === 0) return [];
    const { text, check } = this;
    const { id, title, tone, advice, repair } = check;
    const finding = { id, title, tone, advice, count: this.#count, places: this.#places };
    if (!repair || !this.#canRepair) return [finding];
    const target = this.#fitsEncoding ? text.encoding : utf8;
    const warning = this.#fitsEncoding
      ? check.warning
      : `${text.encoding.name} cannot hold the result, so the text will become UTF-8.`;
    return [
      { ...finding, fix: { label: repair, warning, apply: () => repaired(text, check, target) } },
    ];
  }
}

/** The matches are found again, since keeping millions of them would cost more. */
function repaired(text: TextView, check: Check, target: Encoding): TextView {
  const kept = (start: number, end?: number): Uint8Array =>
    target === text.encoding
      ? text.bytes.subarray(start, end)
      : text.sliceBytes(start, end).to(target).bytes;
  const writer = target === utf8 ? wtf8 : target;
  const chunks: Uint8Array[] = [];
  let copied = 0;
  for (const chunk of chunksToCheck(text)) {
    const parts: Uint8Array[] = [];
    const encoded = new Map<string, Uint8Array>();
    for (const match of check.find(chunk.string, chunk)) {
      if (match.repaired === undefined) continue;
      const { start, end } = chunk.spanOf(match);
      if (!encoded.has(match.repaired))
        encoded.set(match.repaired, writer.from(match.repaired).bytes);
      parts.push(kept(copied, start), encoded.get(match.repaired)!);
      copied = end;
    }
    chunks.push(concatBytes(parts));
  }
  return target.lossy(concatBytes([...chunks, kept(copied)]));
}
