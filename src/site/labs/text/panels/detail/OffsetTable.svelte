<script lang="ts">
  import type { Position, TextView } from '../../../../../text/index.ts';
  import { formatCount } from '../../../../shared/components/counts.ts';
  import type { Span } from '../../../../shared/ribbon/selection.ts';
  import { Sliced } from '../../sliced.svelte.ts';

  const { text, span }: { text: TextView; span: Span } = $props();
  const MAX_BYTES_AT_ONCE = 2 ** 18;
  const units = $derived([
    ['bytes', 'Byte'],
    ...(text.encoding.name.endsWith('TF-8') ? [] : [['utf8Bytes', 'UTF-8'] as const]),
    ['utf16Units', 'UTF-16'],
    ['codePoints', 'Code point'],
    ['graphemes', 'Grapheme'],
  ] as const);

  function* locate(view: TextView, { start, end }: Span): Generator<void, Position[]> {
    const from = view.position({ bytes: view.floorCodePointBoundary(start) });
    yield;
    const to = view.position({ bytes: view.ceilCodePointBoundary(end) });
    const graphemes = to.graphemes + Number(!view.isGraphemeBoundary(to.bytes));
    return [
      { ...from, bytes: start },
      { ...to, bytes: end, graphemes },
    ];
  }

  // Far into a large text counting takes a while, so it waits until the selection rests.
  const located = new Sliced(() => ({
    work: locate(text, span),
    start: span.end <= MAX_BYTES_AT_ONCE ? 'now' : 150,
  }));
  const positions = $derived(located.current);
</script>

<table class="data-table">
  <thead>
    <tr>
      <th>Offset</th>
      {#each units as [unit, title] (unit)}<th class="number">{title}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each ['Start', 'End'] as title, index (title)}
      <tr>
        <th scope="row">{title}</th>
        {#each units as [unit] (unit)}
          <td class="number">{positions ? formatCount(positions[index][unit]) : '…'}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .data-table :is(th, td) {
    padding-inline: var(--space-1);
    font-size: var(--size-xs);
  }
</style>
