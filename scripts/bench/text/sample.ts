/** The same text as a ready string and as ready UTF-8. */
export interface Sample {
  readonly text: string;
  readonly bytes: Uint8Array;
}

const wholeBytes = 1_000_000;
const encoder = new TextEncoder();
export const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function megabyteOf(text: string): Sample {
  return sampleOf(text.repeat(Math.ceil(wholeBytes / encoder.encode(text).length)));
}

/** The string is decoded afresh, so that it is flat and as compact as the engine can make it. */
export function sampleOf(text: string): Sample {
  const bytes = encoder.encode(text);
  return { bytes, text: strictDecoder.decode(bytes) };
}

/** A page in which tags and attributes outweigh the words. */
export function asMarkup(prose: string): string {
  const cell = (words: string, index: number): string =>
    `    <li class="item item-${index % 7}"><a href="/articles/${index}#top" data-id="${index}">${words}</a></li>`;
  return prose
    .match(/.{1,24}[^\s，。、]*/gu)!
    .map(cell)
    .join('\n');
}
