<script lang="ts">
  import { formatCodePoint, type TextView } from '../../text/index.ts';
  import GraphemeFace from './GraphemeFace.svelte';
  import { convertedUnits, type Lane } from './lanes.ts';
  import type { Cell, Row } from './layout.ts';
  import { causeLabels, formatCount, hex } from './notation.ts';
  import { overlaps, type Cuts, type LaneId, type Selection, type Span } from './selection.ts';

  interface Props {
    row: Row;
    text: TextView;
    lanes: readonly Lane[];
    selection: Selection | undefined;
    hovered: Span | undefined;
    cuts: Cuts | undefined;
  }

  const { row, text, lanes, selection, hovered, cuts }: Props = $props();

  // Most rows are untouched by a move of the pointer or the selection, and skip all work for it.
  const selected = $derived(overlaps(selection, row.start, row.end) ? selection : undefined);
  const lit = $derived(overlaps(hovered, row.start, row.end) ? hovered : undefined);

  function look(lane: LaneId, start: number, end: number): string {
    const cut = cuts?.[lane] ?? Infinity;
    return [
      `unit ${lane}`,
      overlaps(selected, start, end) && (selected?.lane === lane ? 'lit picked' : 'lit'),
      overlaps(lit, start, end) && 'hovered',
      start >= cut && 'dropped',
      start < cut && cut <= end && 'last-kept',
    ]
      .filter(Boolean)
      .join(' ');
  }

  function unitsOf({ offset, length, codePoint, cause }: Cell, lane: LaneId): string[] {
    if (lane === 'utf8' || lane === 'utf16') return convertedUnits(codePoint, lane);
    if (lane === 'codePoint') return [cause ? causeLabels[cause] : formatCodePoint(codePoint)];
    return Array.from({ length }, (_, index) => hex(text.bytes[offset + index]));
  }
</script>

<div class="row">
  <div class="titles">
    {#each lanes as { id, title } (id)}
      <div class={id}>
        {#if id === 'grapheme'}<span class="offset">{formatCount(row.start)}</span>{/if}
        {title}
      </div>
    {/each}
  </div>
  {#each row.clusters as cluster, clusterIndex (clusterIndex)}
    <div class="cluster" class:bad={cluster.cells[0].cause} style:width="{cluster.width}px">
      <div
        class={look('grapheme', cluster.start, cluster.end)}
        data-lane="grapheme"
        data-start={cluster.start}
        data-end={cluster.end}
      >
        <GraphemeFace {cluster} />
      </div>
      {#each cluster.cells as cell, cellIndex (cellIndex)}
        <div class="cell" class:bad={cell.cause} style:width="{cell.width}px">
          {#each lanes.slice(1) as { id } (id)}
            {@const units = unitsOf(cell, id)}
            {@const share = cell.length / units.length}
            <div class="lane">
              {#each units as unit, index (index)}
                {@const start = cell.offset + index * share}
                <span
                  class={look(id, start, start + share)}
                  data-lane={id}
                  data-start={id === 'byte' ? start : cell.offset}
                  data-end={id === 'byte' ? start + 1 : cell.offset + cell.length}
                >
                  {unit}
                </span>
              {/each}
            </div>
          {/each}
        </div>
      {/each}
    </div>
  {/each}
</div>

<style>
  .row {
    display: flex;
    box-sizing: content-box;
    height: calc(var(--row-height) - var(--gap));
    padding-block: calc(var(--gap) / 2);
    font: 12px / var(--lane-height) var(--font-code);
    white-space: nowrap;
  }

  .titles {
    flex: none;
    width: var(--titles-width);
    padding-right: 8px;
    overflow: hidden;
    color: var(--text-muted);
    font-family: var(--font-text);
    font-size: 11px;
    text-align: right;

    & > div {
      overflow: hidden;
      color: var(--hue);
      text-overflow: ellipsis;
    }

    & .grapheme {
      height: var(--glyph-height);
      line-height: 17px;
    }
  }

  .offset {
    display: block;
    color: var(--text-muted);
    font-family: var(--font-code);
    font-size: 10px;
  }

  /* Rules are shadows, which take no room from the widths that the layout gave. */
  .cluster {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    contain: size layout;
    box-shadow: 0 0 0 1px var(--border-strong);
    background: var(--surface);
  }

  .cell + .cell {
    box-shadow: -1px 0 var(--border);
  }

  .lane {
    display: flex;
    height: var(--lane-height);
    box-shadow: inset 0 1px var(--border);
  }

  .unit {
    flex: 1;
    color: var(--hue);
    text-align: center;
    cursor: pointer;
  }

  .grapheme {
    --hue: var(--grapheme);
    --tint: var(--grapheme-tint);
  }

  .codePoint {
    --hue: var(--code-point);
    --tint: var(--code-point-tint);
  }

  .byte {
    --hue: var(--byte);
    --tint: var(--byte-tint);
  }

  .utf8,
  .utf16 {
    --hue: var(--text-muted);
    --tint: var(--surface-hover);
  }

  .unit.grapheme {
    display: flex;
    flex: 0 0 100%;
    align-items: center;
    justify-content: center;
    gap: 4px;
    height: var(--glyph-height);
    overflow: hidden;
    color: var(--text);
    font: 20px/1.2 var(--font-text);
  }

  .cell.bad .unit:is(.codePoint, .byte),
  .cluster.bad > .unit {
    --hue: var(--danger);
    --tint: var(--danger-tint);
    background: var(--tint);
    color: var(--hue);
  }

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
