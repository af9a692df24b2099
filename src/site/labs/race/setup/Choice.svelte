<script lang="ts" generics="Key extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    value: Key;
    onpick(value: Key): void;
    /** The options. */
    children: Snippet;
    id?: string;
    /** Takes the room that its row has left. */
    grows?: true;
  }

  const { label, value, onpick, children, id, grows }: Props = $props();
</script>

<label class="labelled" class:grows>
  <span>{label}</span>
  <select {id} class="field" {value} onchange={(event) => onpick(event.currentTarget.value as Key)}>
    {@render children()}
  </select>
</label>

<style>
  select {
    max-width: 12.5rem;
  }

  .grows {
    flex: 1 1 16rem;
    max-width: 27rem;

    & select {
      flex: 1;
      width: 0;
      max-width: none;
      font-weight: 500;
    }
  }
</style>
