import { causeLabels, spacedHex, type TextView } from '../../text/index.ts';
import { bomLength } from '../detection/reason.ts';
import { addPlace, type Finding } from './check.ts';
import type { Chunk } from './chunks.ts';

/** Bad bytes and a real U+FFFD are the same in a string, so these are told apart in the bytes. */
export class ByteFindings {
  readonly #bad: Finding;
  readonly #lost: Finding = {
    id: 'replacement',
    title: 'Replacement characters',
    tone: 'warning',
    advice: 'An earlier program met bytes that it could not read and saved U+FFFD. They are gone.',
    count: 0,
    places: [],
  };

  constructor(private readonly text: TextView) {
    this.#bad = {
      id: 'bad-bytes',
      title: 'Bad bytes',
      tone: 'danger',
      advice: `They are not valid ${text.encoding.name}. A strict reader stops, and a lossy one reads U+FFFD.`,
      count: 0,
      places: [],
    };
  }

  add({ string, view, origin }: Chunk): void {
    if (!string.includes('\ufffd')) return;
    // A bad sequence at the chunk's end is judged by what follows it, so read the whole text.
    for (const { offset, length, codePoint, cause } of this.text.sequences({ from: origin })) {
      if (offset >= origin + view.byteLength) break;
      if (codePoint !== 0xfffd) continue;
      addPlace(cause ? this.#bad : this.#lost, () => {
        const bytes = spacedHex(this.text.bytes.subarray(offset, offset + length));
        const label = cause ? `${bytes}: ${causeLabels[cause]}` : 'U+FFFD';
        return { start: offset, end: offset + length, label };
      });
    }
  }

  findings(): Finding[] {
    const end = bomLength(this.text);
    const bom: Finding = {
      id: 'bom',
      title: 'Byte order mark',
      tone: 'info',
      advice: 'It names the encoding and is not part of the text, but many programs keep it in.',
      count: Math.sign(end),
      places: [{ start: 0, end, label: spacedHex(this.text.bytes.subarray(0, end)) }],
    };
    return [this.#bad, this.#lost, bom];
  }
}
