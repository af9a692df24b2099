<script lang="ts">
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import { counted } from '../../../shared/components/counts.ts';
  import type { Inspector } from '../inspector.svelte.ts';
  import Scope from '../panels/Scope.svelte';
  import { markDifferences } from './differences.ts';
  import { formsOf, MAX_BYTES_IN_FORMS } from './forms.ts';
  import MarkedText from './MarkedText.svelte';

  const { inspector }: { inspector: Inspector } = $props();
  const locales = {
    '': 'No language',
    tr: 'Turkish',
    az: 'Azerbaijani',
    lt: 'Lithuanian',
    el: 'Greek',
  };
  let locale = $state('');
  const view = $derived(inspector.selectedText);
</script>

<Scope {inspector} />
{#if view.byteLength > MAX_BYTES_IN_FORMS}
  <p class="muted">Select up to {MAX_BYTES_IN_FORMS / 1024} kB in the ribbon to see its forms.</p>
{:else}
  {@const original = view.toString()}
  <table class="data-table">
    <tbody>
      <tr>
        <th scope="row">As it is<small>{counted(view.countCodePoints(), 'code point')}</small></th>
        <td colspan="2"><MarkedText excerpt={markDifferences(original, original)[0]} /></td>
      </tr>
      {#each formsOf(view, locale) as { name, text, codePoints } (name)}
        <tr>
          <th scope="row">
            {name}
            {#if text !== original}<small>{counted(codePoints, 'code point')}</small>{/if}
          </th>
          {#if text === original}
            <td class="muted" colspan="2">No change</td>
          {:else}
            <td><MarkedText excerpt={markDifferences(original, text)[1]} /></td>
            <td class="copy dense"><CopyButton text={() => text} what={name} /></td>
          {/if}
        </tr>
      {/each}
    </tbody>
  </table>
  <label class="labelled">
    Case rules
    <select class="field" bind:value={locale}>
      {#each Object.entries(locales) as [value, name] (value)}<option {value}>{name}</option>{/each}
    </select>
  </label>
{/if}

<style>
  .data-table th {
    width: 1%;
    padding-left: 0;
    font-weight: 500;
    white-space: nowrap;
  }

  small {
    display: block;
    color: var(--text-muted);
    font-size: 11px;
    font-weight: 400;
  }

  .data-table .copy {
    width: 1%;
    padding: 0;
  }
</style>
