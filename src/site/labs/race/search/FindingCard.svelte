<script lang="ts">
  import Footprints from '@lucide/svelte/icons/footprints';
  import Scissors from '@lucide/svelte/icons/scissors';
  import { describeAction, formatFrame, nearerTitles } from '../../../../race/lab/index.ts';
  import { verdictLooks } from '../stepper/story.ts';
  import type { LabFinding } from '../../../../race/lab/index.ts';
  import CopyButton from '../../../shared/components/CopyButton.svelte';
  import type { Race } from '../race.svelte.ts';
  import Diff from './Diff.svelte';
  import { describePoints, problemOfFinding } from './outcomes.ts';

  interface Props {
    finding: LabFinding;
    open: boolean;
    race: Race;
  }

  const { finding, open, race }: Props = $props();
  const { reader } = $derived(race.subject);
  const mark = $derived(
    reader.kind === 'code' ? problemOfFinding(finding, reader.lang) : undefined,
  );
  const { verdict, actions, points, before, meanwhile, after, output, files, stderr } =
    $derived(finding);
  const { sign, tone } = $derived(verdictLooks[verdict]);
</script>

{#snippet call(site: LabFinding['before'], isOthers = false)}
  {#if site}
    <li class:meanwhile={isOthers}>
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
    {#if mark}<span class="muted line">line {mark.line}</span>{:else if points.length > 0}<span
        class="muted"
      >
        at {describePoints(points)}
      </span>{/if}
  </summary>
  <div class="body">
    <div>
      <p class="story">{finding.story}</p>
      {#if actions.length > 0}
        <ol aria-label="Where the action fell">
          {@render call(before)}
          <li class="action"><Scissors /> {describeAction(actions.at(-1)!).order}</li>
          {@render call(after)}
        </ol>
      {:else if before || after}
        <ol aria-label="The calls that met">
          {@render call(before)}{@render call(meanwhile, true)}{@render call(after)}
        </ol>
      {/if}
      <p><strong>Usual cure:</strong> {finding.cure}</p>
      <div class="buttons">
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
    <div>
      {#if output || files.length > 0}
        <p class="muted key">
          <span class="badge success">− {nearerTitles[finding.nearer]}</span>
          <span class="badge danger">+ this run</span>
        </p>
      {/if}
      {#if output}<Diff title="Output" diff={output} />{/if}
      {#each files as { path, change, diff }, index (index)}
        <Diff title="{path} ({change})" {diff} />
      {/each}
      {#if stderr}<Diff title="Error output" diff={stderr.trimEnd()} plain />{/if}
      {#if finding.replay}
        <details class="replay">
          <summary class="muted">Replay it in a test</summary>
          <div>
            <pre>{finding.replay}</pre>
            <CopyButton text={() => finding.replay} what="the code that replays it" />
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
  }

  h3 ~ .badge {
    margin-right: var(--space-1);
  }

  h3 {
    display: inline;
    margin-inline: var(--space-1) var(--space-2);
    font-size: var(--size-lg);
    font-weight: 600;
  }

  .body {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 26rem), 1fr));
    gap: var(--space-3) var(--space-5);
    padding: 0 var(--space-4) var(--space-4);

    & > div {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
      gap: var(--space-3);
    }
  }

  .buttons {
    display: flex;
    gap: var(--space-2);
  }

  .line {
    white-space: nowrap;
  }

  .story {
    font-size: var(--size-md);
  }

  ol {
    display: grid;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: grid;
    padding: var(--space-1) var(--space-3);
    border-left: 2px solid var(--border-strong);
    font-size: var(--size-xs);
  }

  .action {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    border-color: var(--danger);
    background: var(--danger-tint);
    color: var(--danger);
    font-size: inherit;
    font-weight: 600;

    & :global(svg) {
      flex: none;
      width: 1em;
      height: 1em;
    }
  }

  .meanwhile {
    border-color: var(--warning);
    background: var(--warning-tint);
  }

  .key {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-2);
  }

  .replay > div {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: var(--space-2);
    margin-top: var(--space-2);
  }

  pre {
    font-size: var(--size-xs);
    white-space: pre-wrap;
  }
</style>
