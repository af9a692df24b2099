<script lang="ts">
  import { formatCount } from '../components/counts.ts';
  import { glyphOf } from './glyphs.ts';
  import GlyphView from './GlyphView.svelte';
  import { unitsOf, type Lane } from './lanes.ts';
  import type { Cluster, Row } from './layout.ts';
  import { overlaps, type Cuts, type LaneId, type Selection, type Span } from './selection.ts';

  interface Props {
    row: Row;
    top: number;
    bytes: Uint8Array;
    lanes: readonly Lane[];
    selection: Selection | undefined;
    hovered: Span | undefined;
    cuts: Cuts | undefined;
  }

  const { row, top, bytes, lanes, selection, hovered, cuts }: Props = $props();

  // Most rows are untouched by a move of the pointer or the selection, and skip all work for it.

  const selected = $derived(overlaps(selection, row.start, row.end) ? selection : undefined);
  const lit = $derived(overlaps(hovered, row.start, row.end) ? hovered : undefined);

  function look(lane: LaneId, { start, end }: Span, isBad: boolean): string {
    const cut = cuts?.[lane] ?? Infinity;
    let classes = isBad ? 'bad' : '';
    if (overlaps(selected, start, end)) classes += selected?.lane === lane ? ' lit picked' : ' lit';
    if (overlaps(lit, start, end)) classes += ' hovered';
    if (cut <= end) classes += cut <= start ? ' dropped' : ' last-kept';
    return classes;
  }
</script>

<!-- A grapheme of several code points is drawn as their sum. -->
{#snippet face({ cells, drawn }: Cluster)}
  {#if !drawn || (drawn.length > 1 && !glyphOf(drawn).isLabel)}
    {#each cells as { codePoint }, index (index)}
      {#if index > 0 || (drawn && drawn.length > cells.length)}<small>+</small>{/if}
      <span class="part"><GlyphView codePoints={[codePoint]} /></span>
    {/each}
    <small>{drawn ? '=' : '…'}</small>
  {/if}
  {#if drawn}<GlyphView codePoints={drawn} />{/if}
{/snippet}

<div class="row" style:top="{top}px">
  <div class="lane grapheme" data-hue="grapheme">
    <div class="title">
      <span class="offset">byte {formatCount(row.start)}</span>
      {lanes[0].title}
    </div>
    {#each row.clusters as cluster, index (index)}
      <div
        class="unit starts-grapheme {look('grapheme', cluster, !!cluster.cells[0].cause)}"
        class:clipped={cluster.cells.length > 1}
        style:width="{cluster.width}px"
        data-lane="grapheme"
        data-start={cluster.start}
        data-end={cluster.end}
      >
        {@render face(cluster)}
      </div>
    {/each}
  </div>
  {#each lanes.slice(1) as { id, title } (id)}
    <div class="lane" data-hue={id}>
      <div class="title">{title}</div>
      {#each unitsOf(row, id, bytes) as unit, index (index)}
        <div
          class="unit starts-{unit.starts} {look(id, unit.share, unit.isBad)}"
          style:width="{unit.width}px"
          data-lane={id}
          data-start={unit.start}
          data-end={unit.end}
        >
          {unit.label}
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  .row {
    position: absolute;
    inset-inline: 0;
    height: var(--row-height);
    padding-top: calc(var(--gap) / 2);
    contain: strict;
    font: 12px / calc(var(--lane-height) - 1px) var(--font-code);
    white-space: nowrap;
  }

  .lane {
    display: flex;
    height: var(--lane-height);
  }

  .grapheme {
    height: var(--glyph-height);
  }

  .title {
    display: flex;
    flex: 0 0 var(--titles-width);
    flex-direction: column;
    align-items: end;
    justify-content: center;
    min-width: 0;
    padding-right: 7px;
    font: 11px/17px var(--font-text);
  }

  .offset {
    color: var(--text-muted);
    font-size: 10px;
    line-height: 11px;
    text-align: end;
    white-space: normal;
  }

  .unit {
    flex: none;
    border: 0 solid var(--border-strong);
    border-top: 1px solid var(--border);
    text-align: center;
    cursor: pointer;
  }

  .starts-cell {
    border-left: 1px solid var(--border);
  }

  .starts-grapheme {
    border-left-width: 1px;
  }

  .unit:last-child {
    border-right-width: 1px;
  }

  .lane:last-child .unit {
    border-bottom-width: 1px;
  }

  .grapheme .unit {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 4px;
    border-top-color: var(--border-strong);
    color: var(--text);
    font: 20px/1.2 var(--font-text);
  }

  .part {
    display: flex;
    font-size: 14px;
  }

  small {
    color: var(--text-muted);
    font-size: 11px;
  }

  /* Marks can pile up far beyond their box. */
  .clipped {
    overflow: hidden;
  }

  .unit.bad {
    --hue: var(--danger);
    --tint: var(--danger-tint);
    color: var(--hue);
  }

  .bad,
  .hovered,
  .lit {
    background: var(--tint);
  }

  .lit {
    box-shadow: inset 0 -2px var(--hue);
  }

  .picked {
    box-shadow: inset 0 0 0 2px var(--hue);
  }

  .unit.dropped {
    background: repeating-linear-gradient(135deg, var(--surface-hover) 0 1px, transparent 1px 6px);
    color: var(--text-muted);
  }

  .last-kept {
    box-shadow: inset -3px 0 var(--accent);
  }
</style>
