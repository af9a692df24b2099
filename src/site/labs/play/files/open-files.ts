import { defaultLimits, FileSystem } from '../../../../fs/index.ts';
import { workspaceLimits, starterFiles } from '../../../../shell/index.ts';
import { errorMessage } from '../../../shared/components/error-message.ts';
import { notices } from '../../../shared/components/notices.svelte.ts';
import type { PlayState } from '../state.ts';

/** The files of a state. If those are damaged, it says so, and the snippet still opens. */
export function openFiles(files: PlayState['files']): FileSystem {
  try {
    if (files) return FileSystem.load(files, { limits: { ...defaultLimits, ...workspaceLimits } });
  } catch (error) {
    const text = `The files could not be opened, so these are the usual ones. ${errorMessage(error)}`;
    notices.show({ tone: 'danger', text });
  }
  return starterFiles();
}
