import { ascii, detectBom, latin1, utf8, wtf8, type TextView } from '../../text/index.ts';
import { encodingNamed, nameForLabel } from '../encodings/catalogue.ts';
import { defaultReading, isRareControl, startsWithCesu8, type Reading } from './reading.ts';

export const SAMPLE_BYTES = 4096;
const MAX_ERRORS_COUNTED = 2000;
/** The HTML standard looks for a declaration this far into a file. */
const DECLARATION_BYTES = 1024;

const declaration =
  /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)|<meta\s[^>]*?charset\s*=\s*["']?([\w.:-]+)/i;

/** The label of the encoding that an XML or HTML file says it is in. */
export function declaredLabel(bytes: Uint8Array): string | undefined {
  const head = `${latin1.view(bytes.subarray(0, DECLARATION_BYTES))}`;
  const [, inXml, inHtml] = declaration.exec(head.replace(/<!--[^]*?-->/g, '')) ?? [];
  return inXml ?? inHtml;
}

/** The bytes around the first that is not UTF-8, starting on a unit of every encoding. */
export function firstSample(bytes: Uint8Array): Uint8Array {
  const firstError = utf8.lossy(bytes).errors().peek();
  const start = Math.max(0, ((firstError?.offset ?? 0) - SAMPLE_BYTES / 8) & ~3);
  return bytes.subarray(start, start + SAMPLE_BYTES);
}

/** The reading that the bytes settle themselves, or undefined where it takes a guess. */
export function settledReading(bytes: Uint8Array): Reading | undefined {
  const marked = detectBom(bytes)?.encoding;
  // UTF-16LE that starts with a NUL has the same first bytes as UTF-32LE.
  const isUtf16 = marked?.name === 'UTF-32LE' && !marked.isValid(bytes.subarray(0, 8));
  if (marked) return { encoding: isUtf16 ? 'UTF-16LE' : marked.name, basis: 'bom' };
  if (firstSample(bytes).some(isRareControl)) return undefined;
  if (ascii.isValid(bytes)) {
    const declared = nameForLabel(declaredLabel(bytes) ?? '');
    const agrees = declared && encodingNamed(declared).unitBytes === 1;
    return agrees ? { encoding: declared, basis: 'declared' } : defaultReading;
  }
  if (utf8.isValid(bytes)) return defaultReading;
  if (wtf8.isValid(bytes)) return { ...defaultReading, candidates: ['WTF-8'] };
  const text = utf8.lossy(bytes);
  const isCesu8 = startsWithCesu8(bytes.subarray(text.errors().peek()!.offset));
  return isCesu8 || isMostlyUtf8(text) ? defaultReading : undefined;
}

/** Other encodings make a good sequence by chance, but seldom more often than a bad one. */
function isMostlyUtf8(text: TextView): boolean {
  let [errors, continuationsInErrors] = [0, 0];
  const cursor = text.errors();
  for (; errors < MAX_ERRORS_COUNTED && cursor.peek(); errors++)
    continuationsInErrors += cursor.next().value!.length - 1;
  const end = cursor.peek()?.offset ?? text.byteLength;
  const goodContinuations = end - text.sliceBytes(0, end).countCodePoints() - continuationsInErrors;
  return goodContinuations >= (end > SAMPLE_BYTES ? errors : 2 * errors + 4);
}
