import { notices } from '../../../shared/components/notices.svelte.ts';
import { checkSize, detect } from '../../../../inspect/basics/index.ts';
import type { Content } from '../state.ts';

/** A file's bytes and their likely encoding. If it can't be read, the visitor is told why. */
export async function readFile(file: File): Promise<Content | undefined> {
  try {
    checkSize(file.size, 'It');
    const bytes = new Uint8Array(await file.arrayBuffer());
    return { bytes, reading: await detect(bytes, 'file') };
  } catch (error) {
    notices.fail('The file was not opened.', error);
    return undefined;
  }
}
