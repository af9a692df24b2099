<script lang="ts">
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import { escapeName, FileSystem } from '../../../../fs/index.ts';
  import { formatCount } from '../../../shared/components/counts.ts';
  import { openWork } from '../../../shared/lab/open-work.ts';
  import ProgramControls from '../program/ProgramControls.svelte';
  import type { Race } from '../race.svelte.ts';
  import Choice from './Choice.svelte';
  import { bundledReaders, isOwn, platforms, platformTitle } from './choices.ts';
  import { policies, policyTitles, traitsOf } from './choices.ts';
  import { directoriesOf, ENTRIES_DIRECTORY, numberedEntries, treeOfEntries } from './entries.ts';
  import FormDialog from './FormDialog.svelte';
  import { setupLimits, type Reader } from './state.ts';

  const { race }: { race: Race } = $props();
  const { tree, directory, reader, platform, policy, buffer } = $derived(race.subject);
  const { hasPolicy, hasBuffer } = $derived(traitsOf(reader));
  const isCode = $derived(reader.kind === 'code');
  const groups = $derived({ ...bundledReaders, 'Your own': race.ownReaders });
  const directories = $derived(
    'snapshot' in tree && !isCode ? directoriesOf(FileSystem.load(tree.snapshot)) : undefined,
  );
  const keyOf = (one: Reader): string => ('id' in one ? `${one.kind}:${one.id}` : one.kind);
  /** The text of the Entries dialog, while it is open. */
  let entries = $state<string>();

  function pickReader(key: string): void {
    const readers = Object.values(groups).flat();
    const picked = readers.find((one) => keyOf(one) === key)!;
    if (picked.kind === 'code') race.useProgram(picked);
    else race.change({ reader: picked });
  }

  function setBuffer({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (input.reportValidity()) race.change({ buffer: input.valueAsNumber });
  }

  function keepEntries(): void {
    treeOfEntries(entries!);
    if ('snapshot' in tree && !race.state.scenario)
      openWork.keepForUndo('Your files were replaced.');
    race.change({ tree: { entries: entries! }, directory: ENTRIES_DIRECTORY });
  }
</script>

<div class="settings cluster">
  {#if !race.embedded}
    <Choice label="Program" value={keyOf(reader)} onpick={pickReader}>
      {#each Object.entries(groups) as [label, readers] (label)}
        <optgroup {label}>
          {#each readers as one (keyOf(one))}
            <option value={keyOf(one)}>{traitsOf(one).title}</option>
          {/each}
        </optgroup>
      {/each}
    </Choice>
  {/if}
  <Choice label="Platform" value={platform} onpick={(platform) => race.change({ platform })}>
    {#each platforms.filter((name) => name !== 'wasmer' || !isCode) as name (name)}
      <option value={name}>{platformTitle(name)}</option>
    {/each}
  </Choice>
  {#if hasPolicy}
    <Choice label="Policy" value={policy} onpick={(policy) => race.change({ policy })}>
      {#each policies as name (name)}<option value={name}>{policyTitles[name]}</option>{/each}
    </Choice>
  {/if}
  {#if hasBuffer}
    {@const max = setupLimits.bufferBytes}
    <label class="labelled" title="In bytes, from 1 to {formatCount(max)}">
      <span>Buffer</span>
      <input
        class="field"
        type="number"
        required
        min="1"
        {max}
        value={buffer}
        onchange={setBuffer}
      />
    </label>
  {/if}
  {#if directories}
    <Choice label="Directory" value={directory} onpick={(directory) => race.change({ directory })}>
      {#each new Set([...directories, directory]) as path (path)}
        <option value={path}>{escapeName(path)}</option>
      {/each}
    </Choice>
  {/if}
  {#if 'entries' in tree || !isCode}
    {@const text = 'entries' in tree ? tree.entries : ''}
    <button class="button" aria-haspopup="dialog" onclick={() => (entries = text)}>
      <ListPlus /> Entries
    </button>
  {/if}
  <!-- Last, so that nothing moves when Stop comes and goes. -->
  {#if isOwn(reader)}<ProgramControls {race} />{/if}
</div>

{#if entries !== undefined}
  <FormDialog title="Entries" onapply={keepEntries} onclose={() => (entries = undefined)}>
    {#if 'snapshot' in tree}
      <p class="callout warning">These will replace the files that you imported or made by hand.</p>
    {/if}
    <label class="stack tight">
      <span>The names in <code>{ENTRIES_DIRECTORY}</code>, one to a line</span>
      <textarea class="field" rows="8" spellcheck="false" bind:value={entries}></textarea>
    </label>
    <p class="muted">
      <code>sub/</code> is a directory, <code>sub/a</code> is a file in it, and <code>\xe9</code> is any
      byte.
    </p>
    <div class="cluster">
      <span class="muted">Fill with</span>
      {#each [20, 500] as count (count)}
        <button type="button" class="button" onclick={() => (entries = numberedEntries(count))}>
          {count} files
        </button>
      {/each}
    </div>
  </FormDialog>
{/if}

<style>
  .settings {
    flex: 1 1 auto;
    column-gap: var(--space-3);
    min-width: 0;
  }

  input {
    width: 5rem;
  }

  @media (max-width: 520px) {
    .settings {
      display: grid;
      flex-basis: 100%;
      grid-template-columns: repeat(2, minmax(0, 1fr));
      align-items: end;

      & > :global(.labelled) {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0;
        font-size: var(--size-xs);
      }

      & > :global(.labelled .field) {
        width: 100%;
        max-width: none;
      }
    }
  }
</style>
