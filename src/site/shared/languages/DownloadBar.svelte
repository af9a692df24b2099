<script lang="ts">
  import DownloadIcon from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { languageNamed } from '../../../languages/catalogue.ts';
  import { installCommandOf, offerDownload } from '../../../sandbox/host/kits.ts';
  import { siteUrl } from '../frame/site-url.ts';

  const { lang }: { lang: string } = $props();
  const { id, title } = untrack(() => languageNamed(lang)!);
  const download = offerDownload(id, siteUrl());
  const { engine, megabytes, differences } = download.about;
  const detailsId = $props.id();
  let showsDifferences = $state(false);

  const inMegabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
  /** One button in every state, so that the focus stays on it. */
  const action = $derived(
    {
      absent: { label: 'Download', perform: () => download.start() },
      downloading: { label: 'Cancel', perform: () => download.cancel() },
      failed: { label: 'Retry', perform: () => download.start() },
      ready: { label: 'Remove', perform: () => download.remove() },
    }[$download.status as string],
  );
</script>

<section class="bar sunken dense muted" aria-label="{title} download" data-testid="language-bar">
  <p role="status" class:invalid={$download.status === 'failed'}>
    <strong>{engine}</strong>
    {#if $download.status === 'not-offered'}
      is not on this site. Its owner can add it with <code>
        {installCommandOf(download.about)}
      </code>
    {:else if $download.status === 'failed'}
      could not be downloaded. {$download.reason}
    {:else if $download.status === 'downloading'}
      is downloading.
    {:else if $download.status === 'ready'}
      {$download.isKept
        ? 'is kept for offline use.'
        : 'is here until you leave: this browser would not keep it.'}
    {:else if $download.status === 'absent'}
      downloads on first use: {megabytes}&nbsp;MB.
    {/if}
  </p>
  {#if $download.status === 'downloading'}
    {@const { received, total } = $download}
    <span class="beside">
      <progress aria-label="Downloaded" value={received} max={total}></progress>
      {inMegabytes(received)} of {inMegabytes(total)} MB
    </span>
  {/if}
  {#if action}
    <button class="button" class:quiet={$download.status === 'ready'} onclick={action.perform}>
      {#if $download.status === 'absent'}<DownloadIcon />{/if}
      {action.label}
    </button>
  {/if}
  <button
    class="button quiet"
    aria-expanded={showsDifferences}
    aria-controls={detailsId}
    onclick={() => (showsDifferences = !showsDifferences)}
  >
    How WASI differs
  </button>
  <div class="stack tight" id={detailsId} hidden={!showsDifferences}>
    <p>{title} runs here on WASI, WebAssembly’s system interface, and not on Linux.</p>
    <ul>
      {#each differences as difference (difference)}<li>{difference}</li>{/each}
    </ul>
  </div>
</section>

<style>
  [role='status'] {
    flex: 1 1 12rem;
  }

  strong {
    color: var(--text);
  }

  span {
    font-variant-numeric: tabular-nums;
  }

  progress {
    width: 5rem;
  }

  div {
    flex-basis: 100%;
  }

  ul {
    margin: 0 0 var(--space-1);
    padding-left: var(--space-4);
  }
</style>
