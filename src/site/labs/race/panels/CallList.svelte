<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { download } from '../../../shared/components/download.ts';
  import IconButton from '../../../shared/components/IconButton.svelte';
  import type { Race } from '../race.svelte.ts';
  import type { Run } from '../runs.ts';
  import { describeStep } from '../stepper/step-words.ts';
  import VirtualList from '../stepper/VirtualList.svelte';

  const { race, run }: { race: Race; run: Run } = $props();
  // Every step in order, each followed by the calls after it that do not touch the file system.
  const lines = $derived(
    [
      ...run.steps.map((_, step) => ({ step, ...describeStep(run, step) })),
      ...run.asides.map((aside) => ({ ...aside, look: 'aside' })),
    ].sort((a, b) => a.step - b.step),
  );
  let active = $derived(lines.findIndex(({ step }) => step === race.step));

  function select(index: number): void {
    race.goTo(lines[index].step);
    active = index;
  }

  function save(): void {
    download('trace.txt', lines.map(({ line }) => `${line}\n`).join(''));
  }
</script>

<div class="calls fill small">
  <VirtualList label="Calls" count={lines.length} size={22} {active} onactive={select}>
    {#snippet item(index)}
      {@const { step, line, look } = lines[index]}
      <div class="beside {look}" class:now={index === active} title={line}>
        <span class="muted">{look === 'aside' ? '' : step}</span>
        <code class="truncate">{line}</code>
      </div>
    {/snippet}
  </VirtualList>
  <IconButton icon={Download} label="Save as text" onclick={save} />
</div>

<style>
  .calls {
    flex-direction: row;
  }

  span {
    flex: 0 0 2.5rem;
    text-align: right;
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
