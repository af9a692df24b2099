import { formatCount, counted } from '../components/counts.ts';
import { download } from '../components/download.ts';
import { errorMessage } from '../components/error-message.ts';
import { notices } from '../components/notices.svelte.ts';
import type { DroppedItem } from './transfer/dropped-items.ts';
import type { Workspace } from './workspace.svelte.ts';

/** Imports what the visitor chose or dropped, and tells them how it went. */
export async function addFiles({ fs }: Workspace, items: readonly DroppedItem[]): Promise<void> {
  try {
    const { importFiles } = await import('./transfer/index.ts');
    const { added, replaced } = await importFiles(fs, items);
    const text = `Added ${counted(added, 'item')}`;
    const rest = replaced > 0 ? `, and replaced ${formatCount(replaced)}` : '';
    notices.show({ tone: 'success', text: `${text}${rest}.` });
  } catch (error) {
    notices.show({ tone: 'danger', text: `Nothing was added. ${errorMessage(error)}` });
  }
}

export async function saveAsZip({ fs }: Workspace): Promise<void> {
  try {
    const { exportZip } = await import('./transfer/index.ts');
    download('stdlab-files.zip', await exportZip(fs));
  } catch (error) {
    notices.show({ tone: 'danger', text: `No zip was made. ${errorMessage(error)}` });
  }
}
