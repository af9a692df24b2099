<script lang="ts">
  import * as zig from 'sugar-high/lang/zig';
  import HighlightedCode from '../../../shared/editor/HighlightedCode.svelte';
  import type { Reader } from '../setup/state.ts';
  import Note from '../stepper/Note.svelte';
  import { sourcesOf } from './sources.ts';

  const { reader }: { reader: Reader } = $props();
  let chosen = $state('');
</script>

{#if reader.kind === 'program'}
  <Note>{reader.name} is your own program, so its source is with you.</Note>
{:else if reader.kind !== 'code'}
  {#await sourcesOf(reader) then files}
    {@const file = files.find(({ name }) => name === chosen) ?? files[0]}
    {@const isZig = file.name.endsWith('.zig')}
    {#if files.length > 1}
      <label class="labelled">
        <span>{isZig ? 'Zig 0.11' : 'AssemblyScript'}</span>
        <select class="field" bind:value={() => file.name, (name) => (chosen = name)}>
          {#each files as { name } (name)}<option>{name}</option>{/each}
        </select>
      </label>
    {/if}
    <!-- It scrolls, so the keyboard has to reach it. -->
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <pre role="group" aria-label={file.name} tabindex="0"><HighlightedCode
        code={file.code}
        syntax={isZig ? zig : undefined}
      /></pre>
  {:catch}
    <Note role="alert">The source could not be loaded.</Note>
  {/await}
{/if}

<style>
  pre {
    flex: 1 1 0;
    padding: var(--space-2) var(--space-3);
    overflow: auto;
    font-size: var(--size-sm);
    outline-offset: -2px;
  }

  label {
    z-index: 1;
    align-self: end;
    max-width: calc(100% - 2 * var(--space-5));
    margin: var(--space-2) var(--space-5) 0;
  }

  @media (min-width: 1100px) {
    label {
      margin-bottom: calc(-1 * (var(--control-height) + var(--space-2)));
    }
  }
</style>
