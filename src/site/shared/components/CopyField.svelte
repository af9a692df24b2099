<script lang="ts">
  import CopyButton from './CopyButton.svelte';

  const { label, value, rows }: { label: string; value: string; rows: number } = $props();
  const id = $props.id();
</script>

<div class="cluster spread">
  <label for={id}>{label}</label>
  <CopyButton text={() => value} what={label.toLowerCase()} />
  <textarea
    {id}
    class="field"
    readonly
    {rows}
    {value}
    onfocus={(event) => event.currentTarget.select()}></textarea>
</div>

<style>
  label {
    font-weight: 500;
  }

  textarea {
    flex-basis: 100%;
    background: var(--surface-sunken);
    font-size: var(--size-xs);
    word-break: break-all;
    resize: vertical;
  }
</style>
