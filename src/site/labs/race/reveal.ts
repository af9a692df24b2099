import { tick } from 'svelte';

/** What a button changes may be out of sight. A search's findings take the whole window. */
export async function reveal(id: 'race-story' | 'race-panels'): Promise<void> {
  await tick();
  const takesWindow = id === 'race-panels' && document.body.dataset.layout === 'lab';
  document.getElementById(id)?.scrollIntoView({ block: takesWindow ? 'start' : 'nearest' });
}
