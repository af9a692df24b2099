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
