<script lang="ts">
  import ListPlus from '@lucide/svelte/icons/list-plus';
  import { formatCount } from '../../../shared/components/counts.ts';
  import DirectoryPicker from '../files/DirectoryPicker.svelte';
  import ProgramControls from '../program/ProgramControls.svelte';
  import type { Race } from '../race.svelte.ts';
  import Choice from './Choice.svelte';
  import { isOwn, platformTitles, policyTitles, traitsOf } from './choices.ts';
  import EntriesDialog from './EntriesDialog.svelte';
  import { setupLimits } from './limits.ts';
  import ReaderPicker from './ReaderPicker.svelte';

  const { race, embedded }: { race: Race; embedded: boolean } = $props();
  const { tree, reader, platform, policy, buffer } = $derived(race.subject);
  const { hasPolicy, hasBuffer } = $derived(traitsOf(reader));
  const ourPlatforms = Object.fromEntries(
    Object.entries(platformTitles).filter(([name]) => name !== 'wasmer'),
  ) as typeof platformTitles;
  let editsEntries = $state(false);

  function setBuffer({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    if (input.reportValidity()) race.change({ buffer: input.valueAsNumber });
  }
</script>

<div class="settings">
  {#if !embedded}<ReaderPicker {race} />{/if}
  {#if isOwn(reader)}<ProgramControls {race} program={reader} />{/if}
  <Choice
    label="Platform"
    titles={reader.kind === 'code' ? ourPlatforms : platformTitles}
    value={platform}
    onpick={(platform) => race.change({ platform })}
  />
  {#if hasPolicy}
    <Choice
      label="Policy"
      titles={policyTitles}
      value={policy}
      onpick={(policy) => race.change({ policy })}
    />
  {/if}
  {#if hasBuffer}
    <label class="labelled" title="In bytes, from 1 to {formatCount(setupLimits.bufferBytes)}">
      <span>Buffer</span>
      <input
        class="field"
        type="number"
        required
        min="1"
        max={setupLimits.bufferBytes}
        value={buffer}
        onchange={setBuffer}
      />
    </label>
  {/if}
  {#if 'snapshot' in tree && reader.kind !== 'code'}<DirectoryPicker
      {race}
      snapshot={tree.snapshot}
    />{/if}
  {#if 'entries' in tree || reader.kind !== 'code'}<button
      class="button"
      aria-haspopup="dialog"
      onclick={() => (editsEntries = true)}
    >
      <ListPlus /> Entries
    </button>{/if}
</div>

{#if editsEntries}<EntriesDialog {race} onclose={() => (editsEntries = false)} />{/if}

<style>
  .settings {
    display: flex;
    flex: 1 1 auto;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-3);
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
    }

    .settings > :global(.labelled) {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 0;
      font-size: var(--size-xs);
    }

    .settings > :global(.labelled .field) {
      width: 100%;
    }
  }
</style>
