<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Item } from '../../storage/item.ts';
  import { titlesOf } from './titles.ts';

  interface Props {
    title: string;
    empty: string;
    items: Item[];
    /** The item that the lab shows, which cannot be deleted. */
    openId?: string;
    textOf(item: Item): string;
    onopen(item: Item): void;
    ondelete(item: Item): void;
  }

  const { title, empty, items, openId, textOf, onopen, ondelete }: Props = $props();
  const titles = $derived(titlesOf(items, textOf));
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  /** Deleting takes a second click, since it cannot be undone. */
  let doomed = $state<Item['id']>();
</script>

<section aria-label={title}>
  <h3>{title}</h3>
  <ul>
    {#each items as item, index (item.id)}
      <li>
        <button class="button quiet open" onclick={() => onopen(item)}>
          <bdi title={titles[index]}>{titles[index]}</bdi>
          {#if item.id === openId}<span class="badge">Open</span>{/if}
          <time class="muted">{when.format(item.updated)}</time>
        </button>
        <button
          class="button quiet"
          aria-label="{doomed === item.id ? 'Really delete' : 'Delete'} {titles[index]}"
          title={item.id === openId ? 'Open something else before you delete this.' : undefined}
          disabled={item.id === openId}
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
    margin-left: auto;
    font-size: var(--size-xs);
  }

  .sure {
    color: var(--danger);
  }

  @media (max-width: 440px) {
    .button.open {
      flex-wrap: wrap;
      justify-content: start;
      row-gap: 0;
      height: auto;
      padding-block: var(--space-1);
    }

    bdi {
      flex-basis: 100%;
      text-align: left;
    }

    time {
      margin-left: 0;
    }
  }
</style>
