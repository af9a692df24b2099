<script lang="ts">
  import type { Row, RowsProps } from './rows.ts';

  const { columns, rows, cut }: RowsProps = $props();

  const linesOf = ({ boxes }: Row): number => Math.max(0, ...boxes.map(({ line = 0 }) => line)) + 1;
</script>

<div class={['rows', rows.some(({ note }) => note) && 'with-notes']} style:--columns={columns}>
  {#each rows as row, index (index)}
    <div class={['row', row.startsGroup && 'starts-group', row.bookmark && 'with-bookmark']}>
      <span class="row-title">{row.title}</span>
      <div class={['track', row.size]} style:--lines={linesOf(row)}>
        <div>
          {#each row.boxes as box, at (at)}
            <span
              class={['box', box.look, 'chip', { label: box.isLabel, gone: box.span === 0 }]}
              data-tone={box.look === 'bad' ? 'danger' : (box.tone ?? row.tone ?? 'plain')}
              data-stop={box.stop}
              style:--at={box.start}
              style:--span={box.span}
              style:--line={box.line}
            >
              <bdi>{box.text}</bdi>
              {#if box.detail}<small>{box.detail}</small>{/if}
            </span>
          {/each}
        </div>
        {#if row.bookmark}
          <span class="bookmark" style:--at={row.bookmark.at}><b>{row.bookmark.label}</b></span>
        {/if}
        {#if cut !== undefined}
          <span class="cut" data-handle style:--at={cut}></span>
        {/if}
        {#if cut !== undefined && index === 0}
          {#each { length: columns + 1 }, stop (stop)}
            <span data-stop={stop} style:--at={stop}></span>
          {/each}
        {/if}
      </div>
      <span class="row-note" data-tone={row.noteTone ?? 'plain'}>{row.note}</span>
    </div>
  {/each}
</div>
