<script lang="ts">
  import { storyOf, verdictLooks } from './story.ts';
  import type { Race } from '../race.svelte.ts';
  import { scenarioNamed } from '../setup/scenarios.ts';

  const { race }: { race: Race } = $props();
  const { run, exposure, problem } = $derived(race);
  const verdict = $derived.by(() => {
    if (!run || !exposure) return run && storyOf(run);
    const { verdict: label, title, story: reason } = exposure;
    return { label, tone: verdictLooks[label].tone, sentence: `${title}.`, reason };
  });
  const hint = $derived(
    scenarioNamed(race.state.scenario)?.hint ??
      'Go to any step and interfere: click a name in the directory, or use the menu.',
  );
</script>

<div id="race-story" class="story stack" aria-busy={race.runner.isBusy}>
  <p class="sentence" role="status">
    {#if verdict}
      <span class="badge {verdict.tone}" data-testid="verdict">{verdict.label}</span>
      <span data-testid="sentence">{verdict.sentence}</span>
    {:else if problem}
      <span class="badge danger">cannot run</span>
      <span style:white-space="pre-line" data-testid="problem">{problem}</span>
    {:else if race.runner.isBusy}
      {race.runner.status === 'downloading' ? 'Downloading the language…' : 'Running…'}
    {:else}
      Nothing is running. Press Run to step through it, or Find races.
    {/if}
  </p>
  <p class="muted">
    {#if verdict?.reason}<span data-testid="reason">{verdict.reason}</span>{/if}
    {#if run?.isCut}
      This run is too long to keep whole, so its later calls are left out.
    {:else if run}
      {hint}
    {/if}
  </p>
</div>

<style>
  .story {
    position: relative;
    flex: none;
    gap: 2px;
    padding: var(--space-3);
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }

  /* The delay keeps a quick run from flashing it. */
  .story::after {
    position: absolute;
    inset: auto 0 -1px;
    height: 2px;
    background: var(--accent);
    opacity: 0;
    content: '';
  }

  .story[aria-busy='true']::after {
    opacity: 1;
    transition: opacity 0.2s 0.15s;
  }

  .sentence {
    font-size: var(--size-lg);
    font-weight: 500;
  }

  .badge {
    margin-right: var(--space-1);
    padding-block: 1px;
    vertical-align: 0.1em;
  }

  .muted {
    min-height: 1lh;
    font-size: var(--size-sm);
  }

  @media (max-width: 760px) {
    .sentence {
      font-size: var(--size-md);
    }
  }
</style>
