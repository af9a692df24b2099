import { escapeName, type Path } from '../../fs/index.ts';
import { asTextOrBytes } from './bytes.ts';

/** Blanks of any kind, and whatever this shell or a real one gives a meaning. */
const needsQuotes = /[\s'"`$&|;<>(){}[\]*?!]|^[#~]|^$/;

/** A name as one word that is safe to print, and that gives the same bytes when it is typed back. */
export function quoteName(name: Path): string {
  const escaped = escapeName(asTextOrBytes(name));
  if (escaped.includes('\\')) return `$'${escaped.replaceAll("'", "\\'")}'`;
  if (!needsQuotes.test(escaped)) return escaped;
  return `'${escaped.replaceAll("'", "'\\''")}'`;
}
