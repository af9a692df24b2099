import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';

const LITTLE_ENDIAN_MAGIC = 0x950412de;

/** The translated lines of a compiled gettext catalogue, or none if it is not in UTF-8. */
function linesIn(file: Buffer): string[] {
  if (file.length < 20 || file.readUInt32LE(0) !== LITTLE_ENDIAN_MAGIC) return [];
  const [count, table] = [file.readUInt32LE(8), file.readUInt32LE(16)];
  const [header = '', ...messages] = Array.from({ length: count }, (_, index) => {
    const [length, start] = [0, 4].map((field) => file.readUInt32LE(table + 8 * index + field));
    return file.toString('utf8', start, start + length);
  });
  return /charset=utf-8/i.test(header)
    ? messages.flatMap((message) => message.split(/[\n\0]/))
    : [];
}

/** The messages of the programs on this machine, by language. None went into the letter statistics. */
export function readCatalogues(): Map<string, string[]> {
  const byLanguage = new Map<string, string[]>();
  for (const path of globSync('*/LC_MESSAGES/*.mo', { cwd: '/usr/share/locale' }).sort()) {
    const [language] = path.split('/');
    const lines = linesIn(readFileSync(`/usr/share/locale/${path}`));
    byLanguage.set(language, (byLanguage.get(language) ?? []).concat(lines));
  }
  return byLanguage;
}
