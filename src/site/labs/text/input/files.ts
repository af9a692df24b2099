import { errorMessage } from '../../../shared/components/error-message.ts';
import { notices } from '../../../shared/components/notices.svelte.ts';
import { detect } from '../reading/detect.ts';
import type { Content } from '../state.ts';
import { checkSize } from './limits.ts';

/** A file's bytes and their likely encoding. If it can't be read, the visitor is told why. */
export async function readFile(file: File): Promise<Content | undefined> {
  try {
    checkSize(file.size, 'It');
    const bytes = new Uint8Array(await file.arrayBuffer());
    return { bytes, reading: await detect(bytes, 'file') };
  } catch (error) {
    notices.show({ tone: 'danger', text: `The file was not opened. ${errorMessage(error)}` });
    return undefined;
  }
}
