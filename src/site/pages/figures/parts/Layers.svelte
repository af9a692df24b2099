<script lang="ts">
  import type { Tone } from './tone.ts';

  interface Layer {
    readonly name: string;
    /** What it does with what it gets: "returns". */
    readonly verb: string;
    readonly value: string;
    readonly tone: Tone;
  }

  /** From the top down. A result starts in the last, and rises. */
  const { layers }: { layers: readonly Layer[] } = $props();
</script>

<ol class="layers">
  {#each layers as { name, verb, value, tone } (name)}
    <li>
      <span class="layer-name"><b>{name}</b> {verb}</span>
      <samp data-tone={tone}>{value}</samp>
    </li>
  {/each}
</ol>
