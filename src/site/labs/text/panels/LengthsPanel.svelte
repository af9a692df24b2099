<script lang="ts">
  import { formatCount } from '../../../shared/components/counts.ts';
  import type { Inspector } from '../inspector.svelte.ts';

  const { inspector }: { inspector: Inspector } = $props();
  const { text } = $derived(inspector.document);
  const totals = $derived(inspector.totals.current);
  const MAX_BYTES_FOR_WIDTH = 2 ** 17;
  // A byte string holds bad UTF-8 as it is.
  const utf8Bytes = $derived(text.encoding.name === 'UTF-8' ? text.byteLength : totals?.utf8Bytes);
  const isWellFormed = $derived(text.isWellFormed());
  const rows = $derived([
    ['Zig', 's.len', 'UTF-8 bytes', utf8Bytes],
    ['Rust', 's.len()', 'UTF-8 bytes', totals?.utf8Bytes],
    ['Go', 'len(s)', 'UTF-8 bytes', utf8Bytes],
    ['JavaScript', 's.length', 'UTF-16 units', totals?.utf16Units],
    ['Java', 's.length()', 'UTF-16 units', totals?.utf16Units],
    ['Python', 'len(s)', 'code points', totals?.codePoints],
    ['Swift', 's.count', 'graphemes', totals?.graphemes],
    ...(text.byteLength <= MAX_BYTES_FOR_WIDTH
      ? [['A terminal', '', 'columns', text.terminalWidth()] as const]
      : []),
  ] as const);
</script>

<table class="data-table">
  <thead>
    <tr><th>Language</th><th>Asked by</th><th class="number">Length</th><th>Counts</th></tr>
  </thead>
  <tbody>
    {#each rows as [language, call, unit, length] (language)}
      <tr>
        <th scope="row">{language}</th>
        <td><code>{call}</code></td>
        <td class="number"><b>{length === undefined ? '…' : formatCount(length)}</b></td>
        <td class="muted">{unit}</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if !isWellFormed}
  <p class="muted">
    Zig and Go keep bad UTF-8 as it is. The others are counted after a lossy read, in which each bad
    sequence becomes U+FFFD.
  </p>
{/if}
