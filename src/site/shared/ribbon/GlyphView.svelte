<script lang="ts">
  import { glyphOf } from './glyphs.ts';

  const { codePoints }: { codePoints: readonly number[] } = $props();
  const glyph = $derived(glyphOf(codePoints));
</script>

<bdi class:label={glyph.isLabel}>{glyph.text}</bdi>

<style>
  bdi {
    white-space: pre;
  }

  .label {
    padding: 1px 3px;
    border: 1px dashed var(--border-strong);
    border-radius: 3px;
    color: var(--text-muted);
    font: 10px/1.2 var(--font-code);
    vertical-align: middle;
  }
</style>
