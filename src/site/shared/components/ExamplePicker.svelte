<script lang="ts" generics="Choice extends Example">
  import type { Example } from './examples.ts';

  interface Props {
    examples: readonly Choice[];
    /** The editor's text, which shows as the chosen example for as long as it is one. */
    code: string;
    onpick(example: Choice): void;
  }

  const { examples, code, onpick }: Props = $props();
  const chosen = $derived(examples.findIndex((example) => example.code === code));
</script>

<label class="labelled">
  <span>Example</span>
  <select
    id="example-picker"
    class="field"
    value={chosen}
    onchange={(event) => onpick(examples[Number(event.currentTarget.value)])}
  >
    <option value={-1} disabled hidden>Choose…</option>
    {#each examples as example, index (example.slug)}
      <option value={index}>{example.title}</option>
    {/each}
  </select>
</label>

<style>
  .labelled {
    flex: 1 1 10rem;
    max-width: 24rem;
    margin-left: var(--space-2);
  }

  select {
    flex: 1;
    width: 0;
  }
</style>
