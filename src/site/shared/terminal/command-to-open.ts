import type { FileSystem } from '../../../fs/index.ts';
import { quoteName } from '../../../shell/index.ts';
import { utf8 } from '../../../text/index.ts';
import type { Row } from '../workspace/tree/rows.ts';

const MAX_TEXT_BYTES = 65_536;

/** The command that best shows an entry of the tree. */
export function commandToOpen({ entry, pathBytes }: Row, fs: FileSystem): string {
  const path = quoteName(pathBytes());
  if (entry.kind !== 'file') return `ls -l ${path}`;
  return isShortText(fs, pathBytes()) ? `cat ${path}` : `xxd -l 256 ${path}`;
}

function isShortText(fs: FileSystem, path: Uint8Array): boolean {
  try {
    const bytes = fs.root.readFile(path, { maxBytes: MAX_TEXT_BYTES });
    return !bytes.includes(0) && utf8.isValid(bytes);
  } catch {
    // Too long, or not readable, which the command will say.
    return false;
  }
}
