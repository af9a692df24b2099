import { counted } from '../components/counts.ts';
import { download } from '../components/download.ts';
import { errorMessage } from '../components/error-message.ts';
import { notices } from '../components/notices.svelte.ts';
import type { DroppedItem } from './transfer/dropped-items.ts';
import type { Unsaved } from './transfer/item.ts';
import type { Workspace } from './workspace.svelte.ts';

/** Imports what the visitor chose or dropped, and tells them how it went. */
export async function addFiles({ fs }: Workspace, items: readonly DroppedItem[]): Promise<void> {
  try {
    const { importFiles } = await import('./transfer/index.ts');
    const { added, replaced } = await importFiles(fs, items);
    // What was replaced has a notice of its own.
    if (added > 0 || replaced === 0)
      notices.show({ tone: 'success', text: `Added ${counted(added, 'item')}.` });
  } catch (error) {
    notices.show({ tone: 'danger', text: `Nothing was added. ${errorMessage(error)}` });
  }
}

export async function saveAsZip(
  { fs }: Workspace,
  unsaved?: () => Promise<Unsaved[]>,
): Promise<void> {
  try {
    const { exportZip } = await import('./transfer/index.ts');
    download('stdlab-files.zip', await exportZip(fs, '/', await unsaved?.()));
  } catch (error) {
    notices.show({ tone: 'danger', text: `No zip was made. ${errorMessage(error)}` });
  }
}
