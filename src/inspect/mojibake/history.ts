import type { Misreading } from './misreadings.ts';
import type { Run } from './undo.ts';

/** One wrong turn in a text's past. */
export interface Step {
  /** The encoding that its bytes were written in, such as `UTF-8`. */
  readonly writtenAs: string;
  /** The encoding that they were then read in. */
  readonly readAs: string;
  /** Another encoding that reads these bytes just as `readAs` does. */
  readonly twin?: string;
  /** What bytes were turned into on the way, if any were lost. */
  readonly lostTo: readonly Loss[];
}

/** What a lost byte became. With `nothing`, it was dropped. */
export type Loss = '?' | 'U+FFFD' | 'a space' | 'nothing';

/** Names a misreading as exactly as its characters allow. With no runs, all the text went through it whole. */
export function stepOf(text: string, misreading: Misreading, runs?: readonly Run[]): Step {
  const lostTo = new Set<Loss>();
  const { readAs } = misreading;
  let { writtenAs } = misreading;
  for (const { start, end, sequences, isCut } of runs ?? []) {
    const seen = text.slice(start, end);
    if (seen.includes('?')) lostTo.add('?');
    else if (seen.includes('\ufffd')) lostTo.add('U+FFFD');
    else if (isCut || sequences.some(({ isLost }) => isLost)) lostTo.add('nothing');
    if (seen.includes(' ') && !isCut) lostTo.add('a space');
    if (sequences.some(({ length, isLost }) => length === 6 && !isLost)) writtenAs = 'CESU-8';
  }
  const seen = runs?.map(({ start, end }) => text.slice(start, end)).join('') ?? text;
  const twin = readAs === 'Windows-1252' && !/[^\0-\xff]/.test(seen) && { twin: 'Latin-1' };
  return { writtenAs, readAs, ...twin, lostTo: [...lostTo] };
}

/**
 * A history in words.
 *
 * @example
 * ```ts
 * import { describeSteps, repairMojibake } from 'stdlab/inspect';
 *
 * console.log(describeSteps(repairMojibake('caf√© √âcole').steps)); // Written as UTF-8 and read as Mac Roman.
 * ```
 */
export function describeSteps(steps: readonly Step[]): string {
  const sentences = steps.map(({ writtenAs, readAs, twin, lostTo }, index) => {
    const holes = lostTo.join(' or ').replace('?', 'question marks');
    const loss = holes && `, which turned some bytes into ${holes}`;
    return `${index === 0 ? 'Written' : 'Then saved'} as ${writtenAs} and read as ${readAs}${twin ? ` or ${twin}` : ''}${loss}.`;
  });
  return sentences.join(' ');
}
