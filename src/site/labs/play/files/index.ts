// One import for all that comes with the files, which an embed puts off until it needs them.
export { default as FileTabs } from './FileTabs.svelte';
export { PlayFiles } from './play-files.svelte.ts';
