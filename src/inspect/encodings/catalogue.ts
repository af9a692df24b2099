import { defineEncoding, encodings, findEncoding, type Encoding } from '../../text/index.ts';
import { legacyCodec } from './legacy-codec.ts';

const MAX_BYTES_BY_NAME: Record<string, number> = {
  Shift_JIS: 2,
  'EUC-JP': 3,
  GB18030: 4,
  Big5: 2,
  'EUC-KR': 2,
};

/** The encodings on offer, by where they are used. All but the core's own come from the browser. */
export const encodingGroups: Record<string, readonly string[]> = {
  Unicode: encodings.map(({ name }) => name).filter((name) => name.includes('TF-')),
  Western: ['ASCII', 'Latin-1', 'Windows-1252', 'ISO-8859-15', 'Macintosh'],
  'Central European': ['Windows-1250', 'ISO-8859-2'],
  Baltic: ['Windows-1257'],
  Turkish: ['Windows-1254'],
  Vietnamese: ['Windows-1258'],
  Cyrillic: ['Windows-1251', 'KOI8-R', 'KOI8-U', 'IBM866', 'ISO-8859-5'],
  Greek: ['Windows-1253', 'ISO-8859-7'],
  Hebrew: ['Windows-1255', 'ISO-8859-8'],
  Arabic: ['Windows-1256', 'ISO-8859-6'],
  Thai: ['Windows-874'],
  'East Asian': Object.keys(MAX_BYTES_BY_NAME),
};

export const encodingNames = Object.values(encodingGroups).flat();

const legacyEncodings = new Map<string, Encoding>();

/** `name` is one of `encodingNames`. */
export function encodingNamed(name: string): Encoding {
  let encoding = findEncoding(name) ?? legacyEncodings.get(name);
  if (!encoding) {
    encoding = defineEncoding(legacyCodec(name, MAX_BYTES_BY_NAME[name] ?? 1));
    legacyEncodings.set(name, encoding);
  }
  return encoding;
}

/** Our name for an encoding, given any label that the core or the browser knows it by. */
export function nameForLabel(label: string): string | undefined {
  const own = findEncoding(label);
  if (own) return own.name;
  try {
    const standard = new TextDecoder(label).encoding.replace('gbk', 'gb18030');
    return encodingNames.find((name) => name.toLowerCase() === standard);
  } catch {
    return undefined;
  }
}
