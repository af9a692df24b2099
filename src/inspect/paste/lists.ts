import { utf8 } from '../../text/index.ts';
import { isRareControl } from '../detection/reading.ts';
import { errorAt, InputError } from '../input-error.ts';
import { parseHex } from './escapes.ts';
import { fitsByte, oddByteCount, type Paste, type PasteReader } from './paste.ts';

// Bytes as numbers: the lists that programs print, and bare hex.

/** What says that the list after it is of bytes, even in the middle of a message. */
const byteType =
  /(?:\b(?:bytes|bytearray|data|Buffer\.from)"?[:(=] ?|(?:Uint8(?:Clamped)?Array|Int8Array|Buffer)(?:\((?<count>\d+)\))?(?: \[Uint8Array\])?[ (]?|\[\w*\](?:byte|uint8|u8)|byte\[(?<length>\d*)\] ?|unsigned char \w+\[\] = |array\('[bB]', )$/;
/** What may stand before a list that is the whole paste. Rust's `dbg!` names its line, and gdb its value. */
const plainOpening = /^(?:\[\S+\.rs[:\d]+\] .+ = |\$\d+ = )?(?:(?:Ok|Err|Some)\(|vec!|[&.]|\s)*$/;
/** What a browser's console lists after the items of a typed array. */
const typedArrayFields = /, buffer: ArrayBuffer\(\d+\).*(?=\])/;
const list = /[[{]([\s\w,()-]*(?:\.\.\. \d+ more items?\s*)?)[\]}]/g;
const number = /^(?:\(byte\))?(-?)(0x)?([\da-f]{1,3})(?:_?u8)?$/i;
const MAX_TYPE_LENGTH = 80;
/** So many pairs of digits don't all spell text by chance. */
const MIN_SURE_BYTES = 10;

const itemsIn = (text: string): string[] => text.match(/[^\s,]+/g) ?? [];

function listOf(values: Iterable<number>, assumedRadix: string | false): Paste {
  const note = assumedRadix && `The numbers were read as ${assumedRadix}.`;
  return { bytes: Uint8Array.from(values), notation: 'a list of bytes', ...(note && { note }) };
}

export function refuseCutShort(source: string): void {
  const [, count] = /\.\.\. (\d+) more (?:byte|item|character)s?/.exec(source) ?? [];
  if (count)
    throw new InputError(
      `Node left the last ${count} out of this. Print toString('hex') of the bytes instead.`,
    );
}

/** A typed array as a console or as JSON shows it, and Python's `hex` of each byte, as plain lists. */
function withPlainLists(source: string): string {
  const isByIndex = /^\s*\{\s*"0": ?\d+(?:,\s*"\d+": ?\d+)+\s*\}\s*$/.test(source);
  if (isByIndex) return source.replace(/"\d+":/g, '');
  return source.replace(typedArrayFields, '').replace(/'(0x[\da-f]{1,2})'/g, '$1');
}

export const readList: PasteReader = (pasted, isBytes) => {
  const source = withPlainLists(pasted);
  if (/^\[B@[\da-f]{1,8}$/.test(source.trim())) {
    throw new InputError(
      'This names a Java array, and holds none of its bytes. Print Arrays.toString of it.',
    );
  }
  for (const { 0: found, 1: inside, index } of source.matchAll(list)) {
    const before = source.slice(Math.max(0, index - MAX_TYPE_LENGTH), index);
    const type = byteType.exec(before);
    const isWhole =
      plainOpening.test(before) && /^[\s),;]*$/.test(source.slice(index + found.length));
    if (!type && !(isWhole && index < MAX_TYPE_LENGTH)) continue;
    refuseCutShort(inside);
    const items = itemsIn(inside.replaceAll('(byte) ', '')).map((item) => number.exec(item));
    if (items.includes(null) || items.length < (type || isBytes ? 1 : 2)) continue;

    const valuesIn = (radix: number): number[] =>
      items.map((item) => Number(item![1] + parseInt(item![3], item![2] ? 16 : radix)));
    const isTextIn = (radix: number): boolean =>
      oddByteCount(Uint8Array.from(valuesIn(radix))) === 0;
    const isHex =
      items.every((item) => item![3].length <= 2) &&
      items.some((item) => !item![2] && /[a-f]|^0./i.test(item![3]));
    const isHexText =
      !type &&
      items.length >= MIN_SURE_BYTES &&
      !/\d{3}|-/.test(inside) &&
      isTextIn(16) &&
      !isTextIn(10);
    const values = valuesIn(isHex || isHexText ? 16 : 10);
    const tooLarge = values.find((value) => !fitsByte(value));
    if (!type && (!/\d/.test(inside) || Number.isNaN(tooLarge) || (tooLarge && !isBytes))) continue;
    if (tooLarge !== undefined) throw errorAt(source, index, `${tooLarge} does not fit in a byte.`);
    const stated = type?.groups?.count ?? type?.groups?.length;
    if (stated && Number(stated) !== values.length) {
      throw new InputError(
        `This list says that it has ${stated} bytes, but holds ${values.length}.`,
      );
    }
    const couldBeHex = !isHex && items.every((item) => !item![2] && item![3].length === 2);
    return listOf(values, couldBeHex && !type && (isHexText ? 'hex' : 'decimal'));
  }
  return undefined;
};

const buffer = /(?:<Buffer |\[Uint8Contents\]: <)((?:[\da-f]{2}\s*)*(?:\.\.\. \d+ more bytes?)?)>/g;

export const readBuffer: PasteReader = (source) => {
  const found = [...source.matchAll(buffer)];
  // A view shows all of its buffer, and not just its own part.
  if (found.length !== 1 || /\bbyteOffset\]?: /.test(source)) return undefined;
  refuseCutShort(found[0][1]);
  return { bytes: parseHex(found[0][1]), notation: 'a Node buffer' };
};

const prefixedHex =
  /^(?:0x(?:[\da-f]{2}){2,}|0x[\da-f]{1,2}(?:[\s,]+0x[\da-f]{1,2})+,?|x'(?:[\da-f]{2})+')$/i;
const pairs = /^[\da-f]{2}(?:(?:[:-]|,?\s+|,)[\da-f]{2})+$/i;
const groups = /^[\da-f]{2}(?:\s*[\da-f]{2})+$/i;
/** Fewer bytes than this are as likely a date or a word as hex, unless they have digits and letters. */
const MIN_PLAIN_BYTES = 3;

export const readHex: PasteReader = (source) => {
  const text = source.trim().replace(/^(['"])([\da-f\s]+)\1$/i, '$2');
  // PostgreSQL marks a whole value with one `\x`.
  if (/^\\x(?:[\da-f]{2}){3,}$/i.test(text))
    return { bytes: parseHex(text.slice(2)), notation: 'hex' };
  if (prefixedHex.test(text)) return { bytes: parseHex(text), notation: 'hex' };
  const bytes = (pairs.test(text) || groups.test(text)) && parseHex(text);
  return bytes && isMeantAsHex(text, bytes) ? { bytes, notation: 'hex' } : undefined;
};

function isMeantAsHex(text: string, bytes: Uint8Array): boolean {
  const [isPairs, isText] = [pairs.test(text), oddByteCount(bytes) === 0];
  const [isLong, isSure] = [bytes.length >= MIN_PLAIN_BYTES, bytes.length >= MIN_SURE_BYTES];
  if (!/[a-f]/i.test(text)) {
    if (!isLong || text.includes(',') || oddByteCount(bytes.filter(Boolean)) > 0) return false;
    const letters = `${utf8.lossy(bytes)}`.replace(/[^a-z]/gi, '').length;
    return isSure || (!/[:-]/.test(text) && 2 * letters >= bytes.length);
  }
  if (!/\d/.test(text)) return /^(?:ff ?fe|fe ?ff)/i.test(text) || (isLong && (isText || isPairs));
  // Words such as `a1 cafe` have groups of any length, and hex keeps to one.
  const widths = new Set(text.match(/(?<!\S)\S+(?=\s)/g)?.map(({ length }) => length));
  return isPairs || ((isLong || isText) && widths.size <= 1);
}

/** `11000011 10101001`, or `104 101 108` with no brackets. */
export const readBareNumbers: PasteReader = (source, isBytes) => {
  const items = itemsIn(source);
  if (items.length >= 2 && items.every((item) => /^[01]{8}$/.test(item))) {
    return { bytes: Uint8Array.from(items, (item) => parseInt(item, 2)), notation: 'binary' };
  }
  const isByte = (item: string): boolean => /^(?:0|-?[1-9]\d*)$/.test(item) && fitsByte(+item);
  // Numbers of two digits may be hex.
  if (!items.every(isByte) || !items.some((item) => /-|\d{3}/.test(item))) return undefined;
  const bytes = Uint8Array.from(items, Number);
  const isText =
    items.length > MIN_PLAIN_BYTES
      ? !bytes.some(isRareControl)
      : bytes.some((byte) => byte > 0x7f) && oddByteCount(bytes) === 0;
  return isText || isBytes ? listOf(bytes, 'decimal') : undefined;
};
