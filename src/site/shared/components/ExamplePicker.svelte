<script lang="ts" generics="Choice extends { title: string }">
  interface Props {
    examples: readonly Choice[];
    /** An example stays chosen for as long as the lab shows it unchanged. */
    isShown(example: Choice): boolean;
    onpick(example: Choice): void;
  }

  const { examples, isShown, onpick }: Props = $props();
  const chosen = $derived(examples.findIndex(isShown));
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
    {#each examples as example, index (index)}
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
