<script lang="ts">
  import type { ShownText } from '../../../../sandbox/index.ts';
  import { findEncoding, utf8 } from '../../../../text/index.ts';
  import { counted, formatCount } from '../../../shared/components/counts.ts';
  import { errorMessage } from '../../../shared/components/error-message.ts';

  const { shown }: { shown: readonly ShownText[] } = $props();
</script>

{#if shown.length > 0}
  <div class="shown">
    {#await import('../../../shared/ribbon/Ribbon.svelte') then { default: Ribbon }}
      {#each shown as item, index (item)}
        {@const text = (findEncoding(item.encoding) ?? utf8).lossy(item.bytes)}
        <figure>
          <figcaption class="bar foot muted">
            {text.encoding.name},
            {#if item.fullLength > text.byteLength}the first {formatCount(text.byteLength)} of{/if}
            {counted(item.fullLength, 'byte')}
          </figcaption>
          <Ribbon {text} label="Shown text {index + 1}" maxHeight="20rem" />
        </figure>
      {/each}
    {:catch error}
      <p class="callout danger">The ribbon could not be loaded: {errorMessage(error)}</p>
    {/await}
  </div>
{/if}

<style>
  .shown {
    flex: none;
    max-height: 40rem;
    overflow: auto;
  }

  @media (min-width: 761px) {
    :global([data-layout='lab']) .shown {
      max-height: 60%;
    }
  }
</style>
