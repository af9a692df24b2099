<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { download } from '../../../shared/components/download.ts';
  import type { Race } from '../race.svelte.ts';
  import VirtualList from '../stepper/VirtualList.svelte';
  import { callLines } from './call-lines.ts';
  import Note from '../stepper/Note.svelte';

  const { race }: { race: Race } = $props();
  const lines = $derived(race.run ? callLines(race.run) : []);
  let active = $derived(lines.findIndex(({ step }) => step === race.step));

  function select(index: number): void {
    race.goTo(lines[index].step);
    active = index;
  }

  function save(): void {
    download('trace.txt', lines.map(({ line }) => `${line}\n`).join(''));
  }
</script>

{#if lines.length === 0}
  <Note>Every call of a run will be listed here.</Note>
{:else}
  <div class="calls">
    <VirtualList label="Calls" count={lines.length} size={22} {active} onactive={select}>
      {#snippet item(index)}
        {@const { step, line, look } = lines[index]}
        <div class="line {look}" class:now={index === active} title={line}>
          <span class="muted">{look === 'aside' ? '' : step}</span>
          <code>{line}</code>
        </div>
      {/snippet}
    </VirtualList>
    <button class="button quiet icon" aria-label="Save as text" title="Save as text" onclick={save}>
      <Download />
    </button>
  </div>
{/if}

<style>
  .calls {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .line {
    display: grid;
    grid-template-columns: 2.5rem minmax(0, 1fr);
    align-items: center;
    gap: var(--space-3);
    font-size: var(--size-xs);
  }

  span {
    text-align: right;
  }

  code {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: pre;
  }

  .now {
    background: var(--surface-hover);
  }

  .aside,
  .edge {
    color: var(--text-muted);
  }

  .failed,
  .action {
    color: var(--danger);
  }

  .action {
    font-weight: 600;
  }
</style>
