export { default as EmbedDialog } from './EmbedDialog.svelte';
export { default as SavedDialog } from './SavedDialog.svelte';
export { default as ShareDialog } from './ShareDialog.svelte';
