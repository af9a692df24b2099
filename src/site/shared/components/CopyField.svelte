<script lang="ts">
  import CopyButton from './CopyButton.svelte';

  interface Props {
    label: string;
    value: string;
    rows: number;
  }

  const { label, value, rows }: Props = $props();
  const id = $props.id();
</script>

<div class="copy-field">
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
  .copy-field {
    display: grid;
    grid-template-columns: 1fr auto;
    align-items: end;
    gap: var(--space-2);
  }

  label {
    font-weight: 500;
  }

  textarea {
    grid-column: 1 / -1;
    background: var(--surface-sunken);
    font-size: var(--size-xs);
    word-break: break-all;
    resize: vertical;
  }
</style>
