// Apart from the tabs, so that the encodings and the diff load only when a file is opened.
import {
  detect,
  encodingNamed,
  loadEncoder,
  nameForLabel,
  type Reading,
} from '../../../../inspect/basics/index.ts';
import { TextFile } from './text-file.ts';

/** What a tab shows. */
export interface Contents {
  /** The whole file, or the start of one that is too large to edit. */
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly reading: Reading;
  /** Unset if it is binary, or too large. */
  readonly file?: TextFile;
}

export async function readContents(
  bytes: Uint8Array,
  size: number,
  chosenEncoding: string | undefined,
): Promise<Contents> {
  const encoding = chosenEncoding && nameForLabel(chosenEncoding);
  const reading: Reading = encoding ? { encoding, basis: 'chosen' } : await detect(bytes, 'file');
  if (reading.basis === 'binary' || bytes.length < size) return { bytes, size, reading };
  await loadEncoder(reading.encoding);
  return { bytes, size, reading, file: new TextFile(bytes, encodingNamed(reading.encoding)) };
}
