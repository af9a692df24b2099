<script lang="ts">
  import type { Table } from '../figures/figure.ts';

  const { table, label }: { table: Table; label: string } = $props();
  const { columns, rows } = $derived(table);
</script>

<!-- It can scroll, so a keyboard must be able to reach it. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="frame" role="group" aria-label="{label}, as a table" tabindex="0">
  <table class="data-table" class:wide={columns.length > 3} aria-label={label}>
    <thead>
      <tr>
        {#each columns as { title, isText }, column (column)}
          <th scope="col" class:number={!isText}>{title}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as [name, ...cells], row (row)}
        <tr>
          <th scope="row"><bdi>{name}</bdi></th>
          {#each cells as cell, index (index)}
            {@const { title, isText } = columns[index + 1]}
            <td class:number={!isText} data-title={title}>{cell}</td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .frame {
    container-type: inline-size;
    overflow-x: auto;
  }

  .data-table {
    & th:first-child {
      min-width: 6rem;
      padding-left: 0;
    }

    & tr > :last-child {
      padding-right: 0;
    }

    & th {
      font-variant-numeric: normal;
      vertical-align: bottom;
    }

    & tbody th {
      font-weight: 500;
      vertical-align: middle;
      overflow-wrap: anywhere;
    }

    & .number + :not(.number) {
      padding-left: var(--space-4);
    }
  }

  /* Too many columns for the room: each row becomes a card of labelled figures. */
  @container (max-width: 30rem) {
    .data-table.wide {
      & thead {
        position: absolute;
        width: 1px;
        overflow: hidden;
        clip-path: inset(50%);
      }

      & tbody tr {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(9.5rem, 1fr));
        gap: var(--space-1) var(--space-3);
        padding: var(--space-2) 0;
        border-top: 1px solid var(--border);
      }

      & tbody tr > :is(th, td, .number + td) {
        padding: 0;
        border: 0;
        text-align: left;
        white-space: normal;
      }

      & tbody th {
        grid-column: 1 / -1;
        font-weight: 600;
      }

      & td::before {
        display: block;
        color: var(--text-muted);
        font-size: var(--size-xs);
        overflow-wrap: anywhere;
        content: attr(data-title) / '';
      }
    }
  }
</style>
