import { wtf8, type Bytes, type TextView } from '../text/index.ts';
import { detectEncoding, type Candidate } from './detection/guess.ts';
import { encodingNamed } from './encodings/writable.ts';
import type { Finding } from './findings/check.ts';
import { deepChecks } from './findings/deep.ts';
import { scan } from './findings/scan.ts';

/** What `inspect` made of some bytes. */
export interface Inspection {
  /** The bytes, read in the first of `encodings`. */
  readonly text: TextView;
  /** What they could be in, the best first. */
  readonly encodings: readonly Candidate[];
  /** All that is odd, the gravest first. */
  readonly findings: readonly Finding[];
}

/**
 * All that is odd in a view or a string. The places in a string are bytes of its UTF-8.
 * `onProgress` is told the share that is done, about every 16 kB.
 */
export function findingsIn(
  text: TextView | string,
  onProgress?: (share: number) => void,
): Finding[] {
  const view = typeof text === 'string' ? wtf8.from(text) : text;
  const work = scan(view, deepChecks(view));
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/**
 * Works out the encoding of some bytes, and finds all that is odd in their text.
 *
 * @example
 * ```ts
 * import { inspect } from 'stdlab/inspect';
 * import { utf8 } from 'stdlab/text';
 *
 * const [finding] = inspect(utf8.from('Menu\nUn cafÃ©').bytes).findings;
 * console.log(finding.id, finding.places[0].line, finding.places[0].column); // mojibake 2 7
 * console.log(`${finding.fix?.apply()}`.split('\n')[1]); // Un café
 * ```
 */
export function inspect(bytes: Bytes): Inspection {
  const encodings = detectEncoding(bytes);
  const text = encodingNamed(encodings[0].name).lossy(bytes);
  return { text, encodings, findings: findingsIn(text) };
}
