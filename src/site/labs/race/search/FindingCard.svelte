<script lang="ts">
  import Footprints from '@lucide/svelte/icons/footprints';
  import Scissors from '@lucide/svelte/icons/scissors';
  import { formatFrame } from '../../../../process/index.ts';
  import { describeAction, nearerTitles } from '../../../../race/engine.ts';
  import type { LabFinding } from '../../../../sandbox/tasks/race/index.ts';
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import type { Race } from '../race.svelte.ts';
  import { verdictLooks } from '../stepper/story.ts';
  import Diff from './Diff.svelte';
  import { describePoints, problemOfFinding } from './outcomes.ts';

  const { finding, open, race }: { finding: LabFinding; open: boolean; race: Race } = $props();
  const { verdict, actions, points, before, meanwhile, after } = $derived(finding);
  const { output, files, stderr, replay } = $derived(finding);
  const { sign, tone } = $derived(verdictLooks[verdict]);
  const mark = $derived(problemOfFinding(finding, race.reader));
  const place = $derived(
    mark ? `line\xa0${mark.line}` : points.length && `at ${describePoints(points)}`,
  );
</script>

{#snippet call(site: LabFinding['before'], isOthers = false)}
  {#if site}
    <li class="small" class:meanwhile={isOthers}>
      {#if isOthers}<b>Meanwhile</b>{/if}
      <code>{site.call}</code>
      {#if site.frames.length > 0}
        <span class="muted">at {site.frames.map(formatFrame).join(' ← ')}</span>
      {/if}
    </li>
  {/if}
{/snippet}

<details {open} data-testid="finding">
  <summary>
    <span class="badge {tone}"><span aria-hidden="true">{sign}</span> {verdict}</span>
    <h3>{finding.title}</h3>
    {#each finding.threats as threat (threat)}<span class="badge">{threat}</span>{/each}
    {#if place}<span class="muted">{place}</span>{/if}
  </summary>
  <div class="body">
    <div class="stack">
      <p class="story">{finding.story}</p>
      {#if actions.length > 0}
        <ol class="plain" aria-label="Where the action fell">
          {@render call(before)}
          <li class="action beside">
            <Scissors size={13} /> <b>{describeAction(actions.at(-1)!).order}</b>
          </li>
          {@render call(after)}
        </ol>
      {:else if before || after}
        <ol class="plain" aria-label="The calls that met">
          {@render call(before)}{@render call(meanwhile, true)}{@render call(after)}
        </ol>
      {/if}
      <p><strong>Usual cure:</strong> {finding.cure}</p>
      <div class="cluster">
        <button class="button" onclick={() => race.openFinding(finding)}>
          <Footprints /> Step through it
        </button>
        {#if mark}
          <button class="button quiet" onclick={() => race.editor?.reveal(mark)}>
            Go to line {mark.line}
          </button>
        {/if}
      </div>
    </div>
    <div class="stack">
      {#if output || files.length > 0}
        <p class="cluster tight">
          <span class="badge success">− {nearerTitles[finding.nearer]}</span>
          <span class="badge danger">+ this run</span>
        </p>
      {/if}
      {#if output}<Diff title="Output" diff={output} />{/if}
      {#each files as { path, change, diff }, index (index)}
        <Diff title="{path} ({change})" {diff} />
      {/each}
      {#if stderr}<Diff title="Error output" diff={stderr.trimEnd()} plain />{/if}
      {#if replay}
        <details>
          <summary class="muted">Replay it in a test</summary>
          <div class="beside spread">
            <pre class="small" style:white-space="pre-wrap">{replay}</pre>
            <CopyButton text={() => replay} what="the code that replays it" />
          </div>
        </details>
      {/if}
    </div>
  </div>
</details>

<style>
  [data-testid] {
    max-width: 100rem;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    overflow-wrap: anywhere;

    & > summary {
      padding: var(--space-3) var(--space-4);
    }
  }

  summary {
    border-radius: var(--radius-large);
    cursor: pointer;

    & > * {
      margin-right: var(--space-1);
    }
  }

  h3 {
    display: inline;
    font-size: var(--size-lg);
  }

  .body {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 26rem), 1fr));
    gap: var(--space-3) var(--space-5);
    padding: 0 var(--space-4) var(--space-4);
  }

  .story {
    font-size: var(--size-md);
  }

  li {
    padding: var(--space-1) var(--space-3);
    border-left: 2px solid var(--border-strong);

    &.small {
      display: grid;
    }
  }

  .action {
    border-color: var(--danger);
    background: var(--danger-tint);
    color: var(--danger);
  }

  .meanwhile {
    border-color: var(--warning);
    background: var(--warning-tint);
  }
</style>
