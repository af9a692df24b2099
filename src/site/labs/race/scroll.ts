import { tick } from 'svelte';
import type { HTMLAttributes } from 'svelte/elements';

/** Brings into view what a button has changed. A search's findings take the whole window. */
export async function reveal(id: 'race-story' | 'race-panels'): Promise<void> {
  await tick();
  const takesWindow = id === 'race-panels' && document.body.dataset.layout === 'lab';
  document.getElementById(id)?.scrollIntoView({ block: takesWindow ? 'start' : 'nearest' });
}

/** The attributes of a box that scrolls, which the keyboard therefore has to reach. */
export function scrollable(label: string): HTMLAttributes<HTMLElement> {
  return { role: 'group', 'aria-label': label, tabindex: 0, style: 'overflow: auto' };
}
