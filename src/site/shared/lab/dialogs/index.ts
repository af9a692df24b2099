export { default as Embed } from './EmbedDialog.svelte';
export { default as Saved } from './SavedDialog.svelte';
export { default as Share } from './ShareDialog.svelte';
