<script lang="ts" generics="Key extends string">
  import { keysOf } from './choices.ts';

  interface Props {
    label: string;
    titles: Record<Key, string>;
    value: Key;
    onpick(value: Key): void;
  }

  const { label, titles, value, onpick }: Props = $props();
</script>

<label class="labelled">
  <span>{label}</span>
  <select class="field" {value} onchange={(event) => onpick(event.currentTarget.value as Key)}>
    {#each keysOf(titles) as key (key)}<option value={key}>{titles[key]}</option>{/each}
  </select>
</label>

<style>
  select {
    max-width: 12rem;
  }
</style>
