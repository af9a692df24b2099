<script lang="ts">
  import type { DiskProps } from './disk.ts';
  import Rows from './Rows.svelte';

  const { calls, sides }: DiskProps = $props();
</script>

<Rows {...calls} />
<div class="sides">
  {#each sides as { title, files } (title)}
    <div>
      <b>{title}</b>
      {#each files as { name, contents, note } (name)}
        <p>
          <span class="file-name">{name}</span>
          {#each contents as { text, tone }, index (text)}
            {#if index > 0}<small>or</small>{/if}
            <span class="holds" data-tone={tone}>{text}</span>
          {:else}
            <small>no such file</small>
          {/each}
          {#if note}<small data-tone="warning">{note}</small>{/if}
        </p>
      {/each}
    </div>
  {/each}
</div>
