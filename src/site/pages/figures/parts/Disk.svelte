<script lang="ts">
  import type { DiskProps } from './props.ts';
  import Rows from './Rows.svelte';

  const { calls, sides }: DiskProps = $props();
</script>

<Rows {...calls} />
<div class="sides">
  {#each sides as { title, files } (title)}
    <div>
      <b>{title}</b>
      {#each files as { name, contents, note } (name)}
        <p class="beside tight small">
          <samp class="file-name">{name}</samp>
          {#each contents as { text, tone }, index (text)}
            {#if index > 0}<small>or</small>{/if}
            <span class="chip" data-tone={tone}>{text}</span>
          {:else}
            <small>no such file</small>
          {/each}
          {#if note}<small data-tone="warning">{note}</small>{/if}
        </p>
      {/each}
    </div>
  {/each}
</div>
