import { tick } from 'svelte';

/** Where the panes stack, what a button changes may be out of sight. */
export async function reveal(id: 'race-story' | 'race-sweep'): Promise<void> {
  await tick();
  document.getElementById(id)?.scrollIntoView({ block: 'nearest' });
}
