import { detectBom, utf8 } from '../text/index.ts';

/** The text of a script or a document: UTF-8, or whatever its byte order mark says, as on Windows. */
export function decodeSource(bytes: Uint8Array): string {
  const { encoding = utf8, length = 0 } = detectBom(bytes) ?? {};
  if (!encoding.isValid(bytes.subarray(length))) {
    throw new RangeError(`It is not valid ${encoding.name}. Save it as UTF-8.`);
  }
  return encoding.view(bytes.subarray(length)).toString();
}
