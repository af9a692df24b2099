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

<section class="stack tight" aria-label={title}>
  <h3>{title}</h3>
  <ul class="plain">
    {#each items as item, index (item.id)}
      <li class="beside tight">
        <button class="button quiet wraps entry" onclick={() => onopen(item)}>
          <bdi class="truncate" title={titles[index]}>{titles[index]}</bdi>
          {#if item.id === openId}<span class="badge">Open</span>{/if}
          <time class="small muted">{when.format(item.updated)}</time>
        </button>
        <button
          class="button quiet"
          aria-label="{doomed === item.id ? 'Really delete' : 'Delete'} {titles[index]}"
          title={item.id === openId ? 'Open something else before you delete this.' : undefined}
          disabled={item.id === openId}
          onclick={() => (doomed === item.id ? ondelete(item) : (doomed = item.id))}
          onblur={() => (doomed = undefined)}
        >
          {#if doomed === item.id}<span class="invalid">Really delete</span>{/if}
          <Trash />
        </button>
      </li>
    {:else}
      <li class="muted">{empty}</li>
    {/each}
  </ul>
</section>

<style>
  /* The padding leaves room for an entry's outline. */
  ul {
    max-height: 12.5rem;
    margin-inline: calc(-1 * var(--space-3));
    padding: 3px var(--space-3);
    overflow: auto;
  }
</style>
