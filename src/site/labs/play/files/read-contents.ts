// Apart from the tabs, so that the encodings and the diff load only when a file is opened.
import { sha256 } from '@noble/hashes/sha2.js';
import {
  detect,
  encodingNamed,
  loadEncoder,
  nameForLabel,
  type Reading,
} from '../../../../inspect/basics/index.ts';
import { toBase64Url } from '../../../shared/links/json-with-bytes.ts';
import { TextFile } from './text-file.ts';

/** What a tab shows. */
export interface Contents {
  /** The whole file, or the start of one that is too large to edit. */
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly digest: string;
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
  const contents = { bytes, size, digest: digestOf(bytes, size), reading };
  if (reading.basis === 'binary' || bytes.length < size) return contents;
  await loadEncoder(reading.encoding);
  return { ...contents, file: new TextFile(bytes, encodingNamed(reading.encoding)) };
}

export function digestOf(bytes: Uint8Array, size = bytes.length): string {
  return `${size}.${toBase64Url(sha256(bytes).subarray(0, 12))}`;
}
