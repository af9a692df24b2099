import { decodeHTMLStrict } from 'entities/decode';
import { concatBytes, decodeBase64 } from '../../text/helpers.ts';
import { utf8, wtf8 } from '../../text/index.ts';
import { encodingNamed, nameForLabel } from '../encodings/catalogue.ts';
import { InputError } from '../input-error.ts';
import { surpriseOf } from '../model/surprise.ts';
import { oddByteCount, withHexBytes, type Paste, type PasteReader } from './paste.ts';

// The ways in which mail and the web carry bytes in ASCII.

const decodeQuoted = (text: string): Uint8Array =>
  withHexBytes(text.replace(/=[ \t]*(?:\r?\n|$)/g, ''), /=([\da-f]{2})/i);

/** The encoding that a header names, if it is known. */
function charsetIn(header: string): Pick<Paste, 'encoding'> {
  const encoding = nameForLabel(/charset="?([\w.:-]+)/i.exec(header)?.[1] ?? '');
  return encoding ? { encoding } : {};
}

function base64OrRefusal(text: string): Uint8Array {
  try {
    return decodeBase64(text);
  } catch {
    throw new InputError('This base64 has a character missing, or one that does not belong.');
  }
}

const encodedWord = /=\?([\w.:-]+)(?:\*[\w-]+)?\?([bq])\?([^?\r\n]*)\?=/gi;

export const readEncodedWords: PasteReader = (source) => {
  // White space between two encoded words is not part of the text, nor is the fold of a header.
  const text = source.trim().replace(/(?<=\?=)\s+(?==\?)|\r?\n(?=[ \t])/g, '');
  const fields = text.split(encodedWord);
  if (fields.length === 1) return undefined;
  const parts: { label?: string; pieces: Uint8Array[] }[] = [];
  for (let at = 0; at < fields.length; at += 4) {
    const [plain, name, kind, payload] = fields.slice(at, at + 4);
    if (plain) parts.push({ pieces: [wtf8.from(plain).bytes] });
    if (!name) break;
    // A careless mailer cuts a character between two words, so their bytes are read together.
    const label = name.toLowerCase();
    if (parts.at(-1)?.label !== label) parts.push({ label, pieces: [] });
    const spaced = payload.replaceAll('_', ' ');
    parts.at(-1)!.pieces.push(/b/i.test(kind) ? base64OrRefusal(payload) : decodeQuoted(spaced));
  }
  const notation = 'encoded words';
  const names = new Set(parts.flatMap(({ label }) => (label ? [nameForLabel(label)] : [])));
  if (names.size === 1 || names.has(undefined)) {
    const [encoding] = names.size === 1 ? names : [];
    const bytes = concatBytes(parts.flatMap(({ pieces }) => pieces));
    return { bytes, notation, ...(encoding && { encoding }) };
  }
  const texts = parts.map(
    ({ label = 'UTF-8', pieces }) => `${encodingNamed(label).lossy(concatBytes(pieces))}`,
  );
  const note = 'Its words are in different encodings, so all were converted to UTF-8.';
  return { bytes: wtf8.from(texts.join('')).bytes, notation, encoding: 'UTF-8', note };
};

export const readQuotedPrintable: PasteReader = (source) => {
  if (/[^\0-\x7f]|=(?![\dA-F]{2}|[ \t]*(?:\r?\n|$))/.test(source)) return undefined;
  const bytes = decodeQuoted(source);
  const hasSoftBreak = /^.{70,75}=\r?$/m.test(source) && source.includes(' ');
  const spellsUtf8 = /=[C-F]/.test(source) && utf8.isValid(bytes);
  // `caf=E9` and `=CF=F0`, but not `COLOR=FF0000` or `n=80`.
  const spellsLetters =
    /[a-z]=[C-F][\dA-F](?![\dA-Z])|=[C-F][\dA-F][a-z=]|[a-z]=9[1-7][a-z]|=3D|=20\r?$/m.test(source);
  if (!hasSoftBreak && !spellsUtf8 && !spellsLetters) return undefined;
  return { bytes, notation: 'quoted-printable' };
};

/** One part of a mail, whose headers say how its body is written. */
export const readMimePart: PasteReader = (source) => {
  const gap = /\r?\n\r?\n/.exec(source);
  const headers = source.slice(0, gap?.index ?? 0);
  const [, kind] =
    /^Content-Transfer-Encoding: *(base64|quoted-printable)\s*$/im.exec(headers) ?? [];
  if (!gap || !kind) return undefined;
  const notation = kind.toLowerCase();
  const body = source.slice(gap.index + gap[0].length);
  const bytes =
    notation === 'base64' ? base64OrRefusal(body.replace(/^--[^]*/m, '')) : decodeQuoted(body);
  return { bytes, notation, ...charsetIn(headers), note: 'Its headers were left out.' };
};

/** Base64 is about six bits a character to anyone who can't decode it, and more as English. */
const MIN_NOISE_BITS = 7.2;
const MIN_UNPADDED_LENGTH = 4;
const MIN_NOISE_LENGTH = 16;
const MAX_JUDGED_LENGTH = 400;
/** What the decoded text must gain over the paste as it stands. */
const MIN_GAIN_BITS = 14;

export const readBase64: PasteReader = (source) => {
  const [, mediaType, payload] = /^data:([^,]*);base64,([^]*)$/.exec(source.trim()) ?? [];
  if (payload)
    return { bytes: base64OrRefusal(payload), notation: 'base64', ...charsetIn(mediaType) };
  const unquoted = source.trim().replace(/^(['"])(.*)\1$/, '$2');
  const lines = unquoted.split(/\r?\n/);
  const text = lines.join('');
  const isWrapped =
    lines.length === 1 ||
    (lines[0].length >= MIN_NOISE_LENGTH &&
      lines.slice(1, -1).every(({ length }) => length === lines[0].length));
  if (!isWrapped || !/^(?:[A-Za-z\d+/]+|[\w-]+)={0,2}$/.test(text)) return undefined;
  if (/^[\da-f]+$/i.test(text)) return undefined;
  const isPadded = text.endsWith('=');
  const start = text.slice(0, MAX_JUDGED_LENGTH);
  const bits = surpriseOf(start);
  const isMixed = /[a-z].*[A-Z]|[A-Z]{2}.*[a-z]/.test(start);
  const isNoise =
    isMixed && text.length >= MIN_NOISE_LENGTH && bits > MIN_NOISE_BITS * start.length;
  const isCut = text.length % 4 === 1 || (isPadded && text.length % 4 !== 0);
  // Only what is surely base64 is refused for its length.
  if (isCut && !(isNoise && (isPadded || lines.length > 1))) return undefined;

  const bytes = base64OrRefusal(text);
  const isText = oddByteCount(bytes) === 0;
  // Padding leaves the last bits clear, which the `key=` of a settings file seldom does.
  const isWellPadded =
    /[AQgw]==$|[AEIMQUYcgkosw048]=$/.test(text) &&
    !/^(?:[A-Z]?[a-z_-]+|[A-Z_]+)=$|^[a-z]+(?:[A-Z][a-z]{2,})+=$/.test(text);
  const readsBetter =
    isText &&
    text.length >= MIN_UNPADDED_LENGTH &&
    !/^[A-Z]?[a-z]+$|^[A-Z]+$|^\d+$/.test(text) &&
    surpriseOf(`${utf8.lossy(decodeBase64(start))}`) + MIN_GAIN_BITS < bits;
  const isBinary = text.length % 4 === 0 && !/[_-]/.test(text);
  const isBase64 = isWellPadded || readsBetter || (isNoise && (isText || isBinary));
  return isBase64 ? { bytes, notation: 'base64' } : undefined;
};

export const readEntities: PasteReader = (source) => {
  // HTML reads a surrogate as U+FFFD, but a careless encoder writes an emoji as its two halves.
  const withHalves = source.replace(/&#(x[\da-f]{4}|\d{5});/gi, (entity, digits: string) => {
    const unit = Number(`0${digits}`);
    return unit >= 0xd800 && unit <= 0xdfff ? String.fromCharCode(unit) : entity;
  });
  const text = decodeHTMLStrict(withHalves);
  return text === source ? undefined : { bytes: wtf8.from(text).bytes, notation: 'HTML entities' };
};
