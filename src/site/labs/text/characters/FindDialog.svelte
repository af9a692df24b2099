<script lang="ts">
  import { formatCodePoint } from '../../../../text/helpers.ts';
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import { counted } from '../../../shared/components/counts.ts';
  import Dialog from '../../../shared/components/Dialog.svelte';
  import GlyphView from '../../../shared/ribbon/GlyphView.svelte';
  import type { Inspector } from '../inspector.svelte.ts';
  import { findByName, type Named } from './character-info.ts';

  const { inspector, onclose }: { inspector: Inspector; onclose(): void } = $props();
  const MAX_LISTED = 60;
  let query = $state('');
  let found = $state.raw<Named[]>([]);
  let status = $state('');

  $effect(() => {
    const asked = query;
    findByName(asked).then(
      (named) => {
        if (asked !== query) return;
        found = named.slice(0, MAX_LISTED);
        const cut = named.length > MAX_LISTED ? `, of which these are the first ${MAX_LISTED}` : '';
        status = asked.trim() && `${counted(named.length, 'character')}${cut}.`;
      },
      () => (status = 'The names could not be loaded. Check the connection.'),
    );
  });

  /** After the selection, or else at the end, so that nothing is written over. */
  function insert(codePoint: number): void {
    const { document, selection } = inspector;
    const at = document.text.ceilCodePointBoundary(selection?.end ?? document.bytes.length);
    if (document.edit({ start: at, end: at, inserted: String.fromCodePoint(codePoint) })) show(at);
    else onclose();
  }

  function show(start: number): void {
    inspector.jumpTo({ start, end: inspector.document.text.ceilCodePointBoundary(start + 1) });
    onclose();
  }
</script>

<Dialog title="Find a character" {onclose}>
  <!-- svelte-ignore a11y_autofocus (the dialog is opened to type here) -->
  <input
    class="field"
    type="search"
    aria-label="Name or code point"
    placeholder="A name or a code point: zero width, snowman, U+2028"
    autofocus
    bind:value={query}
  />
  <p class="small muted" role="status">{status}</p>
  <ul class="plain small dense">
    {#each found as { codePoint, name } (codePoint)}
      {@const offset = inspector.document.text.indexOf(String.fromCodePoint(codePoint))}
      <li class="cluster tight">
        <span class="glyph"><GlyphView codePoints={[codePoint]} /></span>
        <span class="name">
          <code data-hue="codePoint">{formatCodePoint(codePoint)}</code>
          {name}
        </span>
        <span class="beside tight to-end">
          {#if offset >= 0}
            <button
              class="button"
              aria-label="Show {name} in the text"
              onclick={() => show(offset)}
            >
              In the text
            </button>
          {/if}
          <button class="button" aria-label="Insert {name}" onclick={() => insert(codePoint)}>
            Insert
          </button>
          <CopyButton text={() => String.fromCodePoint(codePoint)} what={name} />
        </span>
      </li>
    {/each}
  </ul>
</Dialog>

<style>
  p {
    min-height: 1lh;
    margin-block: calc(-1 * var(--space-2));
  }

  ul {
    height: min(22rem, 50vh);
    overflow: auto;
  }

  li {
    padding-block: var(--space-1);
    border-top: 1px solid var(--border);
  }

  .glyph {
    width: 3rem;
    font-size: var(--size-xl);
    text-align: center;
  }

  .name {
    flex: 1 1 11rem;
  }
</style>
