<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    onfiles(files: File[]): void;
    accept?: string;
    /** Asks for a folder. Each file's `webkitRelativePath` then gives its place in it. */
    folder?: boolean;
    class?: string;
    /** Its name, if it shows only an icon. */
    label?: string;
    children: Snippet;
  }

  const { onfiles, accept, folder = false, class: look = '', label, children }: Props = $props();
  let input: HTMLInputElement;

  function take(): void {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<button class="button {look}" aria-label={label} title={label} onclick={() => input.click()}>
  {@render children()}
</button>
<input bind:this={input} type="file" hidden {accept} webkitdirectory={folder} onchange={take} />
