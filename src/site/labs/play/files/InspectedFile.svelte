<script lang="ts">
  import { siteUrl } from '../../../shared/frame/site-url.ts';
  import { currentTheme, onThemeChange } from '../../../shared/frame/theme.ts';
  import { fragmentFor } from '../../../shared/links/lab-link.ts';
  import { formatSize } from '../../../shared/workspace/limits.ts';
  import { MAX_EDITED_BYTES } from './file-tab.svelte.ts';
  import type { Contents } from './read-contents.ts';

  /** The bytes reach the inspector in a link, and any bytes of this size fit in one. */
  const MAX_INSPECTED_BYTES = 512 * 2 ** 10;

  const { name, contents }: { name: string; contents: Contents } = $props();
  let frame = $state<HTMLIFrameElement>();
  const fragment = $derived(
    fragmentFor({
      bytes: contents.bytes.subarray(0, MAX_INSPECTED_BYTES),
      reading: contents.reading,
      fileName: name,
      notation: contents.reading.basis === 'binary' ? 'hex' : undefined,
    }),
  );

  $effect(() =>
    onThemeChange(() =>
      frame?.contentWindow?.postMessage({ type: 'stdlab:theme', theme: currentTheme() }),
    ),
  );
</script>

{#if contents.size > MAX_INSPECTED_BYTES}
  <p class="bar muted">
    {#if contents.size > MAX_EDITED_BYTES}The editor takes {formatSize(MAX_EDITED_BYTES)}.{/if}
    These are the first {formatSize(MAX_INSPECTED_BYTES)} of {formatSize(contents.size)}.
  </p>
{/if}
{#await fragment then state}
  <iframe
    bind:this={frame}
    title="{name} in the inspector"
    src={siteUrl(`embed/text/#${state}&theme=${currentTheme()}`)}
  ></iframe>
{/await}

<style>
  iframe {
    flex: 1 1 32rem;
    width: 100%;
    min-height: 0;
    border: 0;
  }
</style>
