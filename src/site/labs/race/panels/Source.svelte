<script lang="ts">
  import * as zig from 'sugar-high/lang/zig';
  import { loadGuests } from '../../../../sandbox/tasks/race/index.ts';
  import HighlightedCode from '../../../shared/editor/HighlightedCode.svelte';
  import { scrollable } from '../scroll.ts';
  import Choice from '../setup/Choice.svelte';
  import type { OwnReader, Reader } from '../setup/state.ts';

  const { reader }: { reader: Exclude<Reader, OwnReader> } = $props();
  const sources = Object.entries(
    import.meta.glob<string>(
      ['../../../../sandbox/tasks/race/readers/*.ts', '../../../../../wasm/zig/*.zig'],
      { query: '?raw', import: 'default', eager: true },
    ),
  );
  const sourceOf = (name: string): string => sources.find(([at]) => at.endsWith(`/${name}`))![1];
  let chosen = $state('');

  /** The text of each of its files by name, the main one first. */
  async function filesOf({ kind, id }: typeof reader): Promise<Record<string, string>> {
    if (kind === 'portable')
      return { [`${id}.ts`]: sourceOf(`${id}.ts`).replace(/^(import .*\n)+\n/, '') };
    const { guestsById, guestLibrary } = await loadGuests();
    const { name, source } = guestsById[id];
    if (source) return { [`${name}.ts`]: source, ...guestLibrary };
    return { [`${name}.zig`]: sourceOf(`${name}.zig`), 'command.zig': sourceOf('command.zig') };
  }
</script>

{#await filesOf(reader) then files}
  {@const names = Object.keys(files)}
  {@const name = chosen in files ? chosen : names[0]}
  {@const isZig = name.endsWith('.zig')}
  {#if names.length > 1}
    {@const label = isZig ? 'Zig 0.11' : 'AssemblyScript'}
    <div>
      <Choice {label} value={name} onpick={(picked) => (chosen = picked)}>
        {#each names as name (name)}<option>{name}</option>{/each}
      </Choice>
    </div>
  {/if}
  {@const syntax = isZig ? zig : undefined}
  <pre {...scrollable(name)}><HighlightedCode code={files[name]} {syntax} /></pre>
{:catch}
  <p class="vacant" role="alert">The source could not be loaded.</p>
{/await}

<style>
  pre {
    flex: 1 1 0;
    padding: var(--space-2) var(--space-3);
    font-size: var(--size-sm);
  }

  div {
    z-index: 1;
    align-self: end;
    margin: var(--space-2) var(--space-5) 0;
  }

  @media (min-width: 1100px) {
    div {
      margin-bottom: calc(-1 * (var(--control-height) + var(--space-2)));
    }
  }
</style>
