<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Item } from '../../storage/item.ts';

  interface Props {
    title: string;
    empty: string;
    items: Item[];
    onopen(item: Item): void;
    ondelete(item: Item): void;
  }

  const { title, empty, items, onopen, ondelete }: Props = $props();
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  /** Deleting takes a second click, since it cannot be undone. */
  let doomed = $state<Item['id']>();
</script>

<section aria-label={title}>
  <h3>{title}</h3>
  <ul>
    {#each items as item (item.id)}
      <li>
        <button class="button quiet open" onclick={() => onopen(item)}>
          <bdi>{item.name || 'Empty'}</bdi>
          <time class="muted">{when.format(item.updated)}</time>
        </button>
        <button
          class="button quiet"
          aria-label="{doomed === item.id ? 'Really delete' : 'Delete'} {item.name}"
          onclick={() => (doomed === item.id ? ondelete(item) : (doomed = item.id))}
          onblur={() => (doomed = undefined)}
        >
          {#if doomed === item.id}<span class="sure">Really delete</span>{/if}
          <Trash />
        </button>
      </li>
    {:else}
      <li class="muted">{empty}</li>
    {/each}
  </ul>
</section>

<style>
  h3 {
    margin-bottom: var(--space-1);
    font-size: var(--size-md);
    font-weight: 600;
  }

  ul {
    max-height: 12.5rem;
    margin: 0 calc(-1 * var(--space-2));
    padding: 3px;
    overflow: auto;
    list-style: none;
  }

  li {
    display: flex;
  }

  li.muted {
    padding-left: calc(var(--space-2) - 3px);
  }

  .button.open {
    flex: 1;
    justify-content: space-between;
    min-width: 0;
    padding-left: calc(var(--space-2) - 4px);
    color: var(--text);
    font-weight: 400;
  }

  bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  time {
    font-size: var(--size-xs);
  }

  .sure {
    color: var(--danger);
  }
</style>
