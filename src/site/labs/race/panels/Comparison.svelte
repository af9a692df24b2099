<script lang="ts">
  import { untrack } from 'svelte';
  import type { Race } from '../race.svelte.ts';
  import { recordEach, variantsOf } from '../runs.ts';
  import { platformTitle, policyTitles, traitsOf } from '../setup/choices.ts';
  import { storyOf, type Story } from '../stepper/story.ts';

  const { race }: { race: Race } = $props();
  const { comparison, spec, actions } = $derived(race);
  const { reader, tree, directory, buffer, seed, platform, policy } = $derived(race.subject);
  const { hasPolicy } = $derived(traitsOf(reader));
  const rows = $derived(spec ? variantsOf(spec, reader) : []);
  const canRun = $derived(spec !== undefined);
  const failure = $derived(comparison.error && storyOf(comparison.error));
  let stories = $state.raw<Story[]>([]);

  $effect(() => {
    // Choosing a cell changes the spec, but not what the table shows.
    void [reader, tree, directory, buffer, seed, actions, race.schedule];
    if (!canRun) return;
    stories = [];
    const specs = untrack(() => rows.flat());
    void comparison.start((context) =>
      recordEach(specs, context, (made) => (stories = [...stories, storyOf(made)])),
    );
    return () => comparison.reset();
  });
</script>

{#if rows.length === 0}
  <p class="vacant">A run will be shown here on every platform at once.</p>
{:else}
  <table class="data-table">
    <caption class="muted">
      The same run on every platform{hasPolicy ? ' and under every policy' : ''}. Choose one to step
      through it.
    </caption>
    <thead>
      <tr>
        {#if hasPolicy}<th scope="col">Policy</th>{/if}
        {#each rows[0] as { platform } (platform)}
          <th scope="col">{platformTitle(platform)}</th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each rows as row, rowIndex (row[0].policy)}
        <tr>
          {#if hasPolicy}<th scope="row">{policyTitles[row[0].policy]}</th>{/if}
          {#each row as cell, index (cell.platform)}
            {@const story = stories[rowIndex * row.length + index] ?? failure}
            <td data-testid="compare-{cell.platform}{hasPolicy ? `-${cell.policy}` : ''}">
              <button
                class="button quiet wraps"
                aria-pressed={cell.platform === platform && cell.policy === policy}
                title={story?.sentence}
                onclick={() => race.change({ platform: cell.platform, policy: cell.policy })}
              >
                <span class="platform small">{platformTitle(cell.platform)}</span>
                {#if story}<span class="badge {story.tone}">{story.label}</span>{/if}
                <span class:score={story}>{story?.score ?? 'Running…'}</span>
              </button>
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
{/if}

<style>
  table {
    max-width: 100rem;
    table-layout: fixed;
  }

  caption {
    padding: var(--space-2) var(--space-3) 0;
    text-align: left;
  }

  .data-table th {
    padding-inline: var(--space-3);
  }

  .data-table td {
    padding: 0 var(--space-1);
  }

  .button.quiet {
    flex-direction: column;
    align-items: start;
    gap: 0;
    width: 100%;
    min-height: 2.875rem;
    padding-block: 2px;
    font-weight: 400;
    text-align: left;
  }

  .score {
    color: var(--text);
  }

  .platform {
    display: none;
  }

  /* Where the table has no room for its headings, each cell names its platform. */
  @media (max-width: 760px) {
    table,
    caption,
    tbody,
    .platform {
      display: block;
      width: 100%;
    }

    thead {
      display: none;
    }

    tr {
      display: grid;
      grid-template-columns: 1fr 1fr;
      margin-top: var(--space-2);
      border-top: 1px solid var(--border);
    }

    .data-table :is(th, td) {
      border: 0;
    }

    .data-table th {
      grid-column: 1 / -1;
      font-weight: 600;
    }
  }
</style>
